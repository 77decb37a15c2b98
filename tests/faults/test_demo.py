import re

from tests.clinic import simulated_edf
from tests.service import Service


def test_demo_scores_a_new_walk_and_is_the_same_when_run_again(tmp_path):
    def logins():
        return re.findall(r"^  (admin|staff-[ab]) +(\S+)", demo.log.read_text(), re.MULTILINE)

    with Service(tmp_path).start("demo") as demo:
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
