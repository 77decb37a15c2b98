"""What a model is trained on, what is left out and why, and what is refused before it is queued."""

import re
from dataclasses import replace
from pathlib import Path

import pytest

from analysis.quality.codes import FINDING_LABELS
from analysis.tasks import Task
from emgweb.jobs.life_cycle import claim
from emgweb.recordings.models import Analysis
from emgweb.scoring import cohort as cohorts
from emgweb.scoring.models import Model
from emgweb.scoring.training import request_training, train_model
from tests.analysis.scoring.cohorts import cohort, with_results
from tests.analysis.wrists import examined
from tests.clinic import run_jobs
from tests.made_up import store, trained, with_hum

pytestmark = pytest.mark.slow


def test_report_lists_each_recording_that_was_left_out_with_its_reason(clinic):
    cases = cohort(10, 6)
    recordings = store(clinic.a.site, [with_hum(cases[0]), *cases[1:]])
    for recording, status in zip(recordings[1:], ("failed", "needs_input", "queued", "running"), strict=False):
        Analysis.objects.filter(pk=recording.analysis_id).update(status=status)
    model = request_training(clinic.study, by=None, recipe="linear", excluded_findings=["hum"])
    train_model(claim(Model, model.pk))
    model.refresh_from_db()

    reasons = ["finding", "failed", "needs_input", "not_analysed", "not_analysed"]
    listed = {each["id"]: each["code"] for each in model.report["left_out"]}
    assert listed == {str(each.pk): code for each, code in zip(recordings, reasons, strict=False)}
    assert (model.report["cohort_recordings"], model.training_recordings.count()) == (16, 11)
    assert [each for each in model.report["warnings"] if each["message"].startswith("5 of the cohort's recordings")]


def test_counts_leave_out_recordings_by_finding_and_an_unknown_one_is_refused(api, clinic):
    cases = cohort(6, 6)
    named_hum = with_results(cases[2], sources=tuple(replace(each, name="hum") for each in cases[2].results.sources))
    store(clinic.a.site, [*map(with_hum, cases[:2]), named_hum, *cases[3:]])
    client, choice = api(clinic.manager), {"study": clinic.study.pk, "excluded_findings": ["hum", "clipped"]}

    (tally,) = client.post("models/cohort/", choice).json()["counts"]
    assert (tally["positive"], tally["control"]) == (4, 6)
    assert "add 1 more in 'pd'" in client.post("models/", choice).json()["detail"]
    assert list(client.post("models/", choice | {"excluded_findings": ["humm"]}).json()["fields"]) == [
        "excluded_findings"
    ]


def test_every_documented_finding_can_be_left_out():
    manual = (Path(__file__).parents[3] / "docs" / "quality.md").read_text()
    tables = re.findall(r"^\| Code \|.*?\n\n", manual, re.MULTILINE | re.DOTALL)
    documented = set(re.findall(r"^\| `(\w+)` \|", "".join(tables), re.MULTILINE))

    assert "hum" in documented
    assert documented <= FINDING_LABELS.keys()


def test_comparator_is_a_choice(api, clinic):
    store(clinic.a.site, [replace(each, group="et") if each.group == "control" else each for each in cohort(6, 5)])
    client, choice = api(clinic.manager), {"study": clinic.study.pk, "recipe": "linear"}
    assert "add 5 more in 'control'" in client.post("models/", choice).json()["detail"]
    for impossible in ("PD", "unknown"):
        assert list(client.post("models/", choice | {"negative": impossible}).json()["fields"]) == ["negative"]

    address = client.post("models/", choice | {"negative": "ET"})["Location"].removeprefix("http://testserver")
    run_jobs()
    model = client.get(address).json()
    assert (model["negative"], model["report"]["negative"]) == ("et", "et")
    assert model["report"]["subjects"] == {"positive": 6, "control": 5}


def test_recipe_whose_sensors_the_cohort_lacks_is_refused_with_those_that_suit(api, clinic):
    (wrists,) = examined(0, "pd", tasks=["arms_out"])
    store(clinic.a.site, [replace(each, results=wrists.results) for each in cohort(5, 5)])
    client, choice = api(clinic.manager), {"study": clinic.study.pk, "recipe": "gait-svm"}

    (why,) = client.post("models/", choice).json()["fields"]["recipe"]
    assert "has only accelerometer and gyroscope signals" in why
    assert "suits these recordings: auto, linear" in why
    assert client.post("models/cohort/", choice).json()["unsuited"] == why
    assert not Model.objects.exists()


def test_groups_that_share_no_sensor_suit_no_recipe(api, clinic):
    def on_a_watch(case):
        return with_results(case, sources=tuple(replace(each, kind="acc") for each in case.results.sources))

    store(clinic.a.site, [on_a_watch(each) if each.group == "pd" else each for each in cohort(5, 5)])
    why = api(clinic.manager).post("models/", {"study": clinic.study.pk}).json()["detail"]

    assert "share no sensor" in why
    assert "No recipe suits" in why


def test_recipe_is_never_refused_for_a_sample_alone(clinic, monkeypatch):
    cases = cohort(10, 5)
    recordings = store(clinic.a.site, cases)
    first = min(recordings[:10], key=lambda each: each.pk)
    odd = with_results(cases[0], sources=(replace(cases[0].results.sources[0], kind="acc"),))
    Analysis.objects.filter(pk=first.analysis_id).update(results=odd.results.to_json())
    monkeypatch.setattr(cohorts, "_SAMPLED", 2)

    assert cohorts.choose_cohort(clinic.study).unsuited() is None


def test_models_say_where_they_stand_and_whose_place_they_take(api, clinic):
    store(clinic.a.site, cohort(5, 5, tasks=[Task.SEESAW, Task.CONTRACTION]))
    both = trained(clinic.study, tasks=["seesaw", "contraction"], activate_when_trained=True)
    one, other = (trained(clinic.study, tasks=[task]) for task in ("seesaw", "contraction"))
    client = api(clinic.manager)

    def named(handovers):
        return [(each["version"], each["tasks"]) for each in handovers]

    def states():
        listed = client.get("models/").json()["results"][::-1]
        return [(each["standing"]["state"], named(each["standing"]["replaced_by"])) for each in listed]

    assert named(client.get(f"models/{one.pk}/").json()["standing"]["would_replace"]) == [(1, ["seesaw"])]
    assert named(client.post(f"models/{one.pk}/activate/").json()["standing"]["replaced"]) == [(1, ["seesaw"])]
    assert states() == [("active", [(2, ["seesaw"])]), ("active", []), ("never_used", [])]
    client.post(f"models/{other.pk}/activate/")
    client.post(f"models/{one.pk}/retire/")
    assert states() == [("replaced", [(2, ["seesaw"]), (3, ["contraction"])]), ("retired", []), ("active", [])]
    assert named(client.post(f"models/{both.pk}/activate/").json()["standing"]["replaced"]) == [(3, ["contraction"])]
    assert states() == [("active", []), ("retired", []), ("replaced", [(1, ["contraction"])])]
