import re
from pathlib import Path

import pytest

from analysis.features.dictionary import markdown
from analysis.tasks import manual

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]


def test_feature_dictionary_is_current():
    assert (ROOT / "docs/features.md").read_text() == markdown(), "Run `make docs`."


def test_page_of_tasks_is_current():
    assert (ROOT / "docs/tasks.md").read_text() == manual.markdown(), "Run `make docs`."


def test_notebook_example_runs(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (code,) = re.findall(r"```python\n(.*?)```", (ROOT / "docs/library.md").read_text(), re.DOTALL)
    exec(code, {})

    assert "kurtosis" in capsys.readouterr().out


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_between_pages_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text())

    assert [target for target in targets if not (page.parent / target).exists()] == []
