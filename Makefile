PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin
# Jobs and tests run as processes side by side, where the threads of BLAS would only fight over the cores.
export OMP_NUM_THREADS := 1
export OPENBLAS_NUM_THREADS := 1

.PHONY: demo quick test test-postgres test-wheel bench docs lint lock

demo: .venv/.installed
	$(BIN)/emgweb demo --port $(PORT)

# It ends with the slowest of its tests, to show what has grown enough to be marked.
quick: .venv/.installed-dev
	$(BIN)/pytest -n 2 --dist loadfile -m "not slow" --durations 5

test: .venv/.installed-dev
	$(BIN)/pytest -n 2 --dist loadfile

# The tests of the service and the pages once more, on a PostgreSQL server of their own.
test-postgres: .venv/.installed-dev
	$(BIN)/python -m tests.servers $(BIN)/pytest -n 2 --dist loadfile tests/emgweb tests/frontend

# Builds the wheel, installs it in a new environment outside the checkout, and runs the demo from there.
test-wheel: .venv/.installed-dev
	$(BIN)/pytest tests/deployment/wheel_demo.py

bench: .venv/.installed-dev
	$(BIN)/python -m benchmarks $(SUITES)

docs: .venv/.installed
	$(BIN)/python -m analysis.features.dictionary > docs/features.md
	$(BIN)/python -m analysis.tasks.manual > docs/tasks.md
	$(BIN)/emgweb spectacular --validate --fail-on-warn --file docs/openapi.yaml

lint: .venv/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Needs uv. Run it after a change to the dependencies in pyproject.toml.
lock:
	uv pip compile -q --universal --python-version 3.11 --no-header --no-annotate pyproject.toml -o requirements/run.txt
	uv pip compile -q --universal --python-version 3.11 --no-header --no-annotate pyproject.toml --extra dev -c requirements/run.txt -o requirements/dev.txt

$(BIN)/python:
	$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "emgweb needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/.installed: requirements/run.txt | $(BIN)/python
	$(BIN)/pip install -q --no-deps -r requirements/run.txt -e .
	touch $@

.venv/.installed-dev: requirements/dev.txt .venv/.installed
	$(BIN)/pip install -q --no-deps -r requirements/dev.txt
	touch $@
