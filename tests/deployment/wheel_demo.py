"""The demo from an installed wheel. It needs the package index and some minutes, so only `make test-wheel` runs it."""

import re
import subprocess
import sys

import pytest

from tests.clinic import simulated_edf
from tests.deployment.stack import ROOT
from tests.service import Api, Service, wait_for


@pytest.fixture(autouse=True)
def _installed_wheel(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("PYTHONPATH", raising=False)
    subprocess.run([sys.executable, "-m", "venv", "environment"], check=True)
    programs = tmp_path / "environment/bin"
    subprocess.run([programs / "pip", "wheel", "-q", "--no-deps", ROOT], check=True)
    (wheel,) = tmp_path.glob("emgweb-*.whl")
    # As constraints, the pins add nothing that the wheel does not ask for.
    pinned = ["--constraint", ROOT / "requirements/run.txt"]
    subprocess.run([programs / "pip", "install", "-q", "--no-compile", *pinned, wheel], check=True)
    monkeypatch.setattr("tests.service.EMGWEB", str(programs / "emgweb"))
    # A first start compiles everything and analyses a hundred recordings, which a busy machine draws out.
    monkeypatch.setattr("tests.service.wait_for", lambda condition, what, *_: wait_for(condition, what, 1200))


def test_demo_scores_a_new_walk_and_is_the_same_when_run_again(tmp_path):
    def logins():
        return re.findall(r"^  (admin|staff-[ab]) +(\S+)", demo.log.read_text(), re.MULTILINE)

    with Service(tmp_path).start("demo") as demo:
        visitor = Api(demo.url)
        page = visitor.get("/")
        assert 'type="password"' in page.text
        assets = re.findall(r'"(/static/[^"]+)"', page.text)
        assert assets
        assert [path for path in (*assets, "/static/plotly.min.js") if not visitor.get(path).ok] == []

        api = demo.api("staff-a")
        session = api.get("sessions/").json()["results"][0]["id"]
        walk = api.upload(session, simulated_edf("pd", "walk_10m", seed=777, duration_s=None), task="walk_10m")
        api.ended(walk)
        score = api.get(f"recordings/{walk}/results/").json()["score"]
        assert 0 < score["probability"] < 1
        assert score["model"]["simulated"]
        assert 0.6 < demo.api("admin").get(f"models/{score['model']['id']}/").json()["report"]["auc"] < 1

        count = api.get("recordings/").json()["count"]
        demo.kill()
        demo.start("demo")
        assert api.get("recordings/").json()["count"] == count
        assert len(logins()) == 6
        assert logins()[:3] == logins()[3:]
