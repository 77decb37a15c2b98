"""The programs in the manual, run as they stand against the real service."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from tests.service import Service, program

ROOT = Path(__file__).parents[3]
STUDY_WITH_A_MODEL = """
from tests.clinic import add_active_model, add_cohort, make_clinic
clinic = make_clinic()
add_cohort(clinic, task="rest")
add_active_model(clinic, task="rest", permutations=0)
print(clinic.a.staff.username)
"""


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    with Service(tmp_path_factory.mktemp("service"), PYTHONPATH=str(ROOT)) as service:
        service.run("migrate")
        token = service.run("token", service.python(STUDY_WITH_A_MODEL)).strip()
        service.run("simulate", "--group", "pd", "--task", "rest", "--duration", 4, service.folder / "recording.edf")
        service.start()
        environment = os.environ | {"URL": service.url, "TOKEN": token, "no_proxy": "127.0.0.1"}

        def run_block(language, interpreter):
            [code] = re.findall(rf"```{language}\n(.*?)```", (ROOT / "docs/api.md").read_text(), re.DOTALL)
            done = subprocess.run(
                [interpreter, "-c", code], env=environment, cwd=service.folder, capture_output=True, timeout=180
            )
            assert done.returncode == 0, (done.stdout, done.stderr)
            return json.loads(done.stdout)

        yield run_block


def test_curl_walk_through_ends_with_a_score(run):
    program("curl"), program("jq")
    score = run("bash", program("bash"))

    assert (score["withheld"], score["simulated"]) == (None, True)
    assert 0 <= score["probability"] <= 1


def test_python_walk_through_ends_with_a_score(run):
    score = run("python", sys.executable)

    assert (score["withheld"], score["model"]["simulated"]) == (None, True)
    assert 0 <= score["probability"] <= 1
