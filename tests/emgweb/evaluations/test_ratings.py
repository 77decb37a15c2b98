import pytest
from django.core.exceptions import ValidationError

from emgweb.evaluations.requesting import request_evaluation
from emgweb.studies.models import Session
from tests.clinic import run_jobs
from tests.emgweb.evaluations.cohorts import evaluated
from tests.frontend.pages import text, url


def test_form_judges_the_patients_ratings_and_the_page_leads_with_the_verdict(world, client, api):
    Session.objects.filter(pk=world.recordings[0].session_id).update(updrs_iii=None)
    client.force_login(world.here.investigator)
    form = {"target": "updrs_iii", "groups": ["pd"], "seed": 0, "permutations": 0}
    reply = client.post(url("rating-evaluation-add", world.here.study), form, follow=True)
    assert "Waiting for its turn" in text(reply)
    run_jobs()
    evaluation = world.here.study.evaluations.get()
    report = evaluation.report
    assert (report["subjects"], report["groups"]) == (11, ["pd"])
    assert report["left_out_by_reason"] == {"no_rating": 1, "no_recording": 2}

    shown = text(client.get(url("evaluation", evaluation)))
    assert shown.index(report["verdict"]["message"]) < shown.index("Each site’s mean") < shown.index("new-00")
    assert report["verdict"]["message"] in text(client.get(url("evaluations", world.here.study)))
    entries = api(world.here.monitor).get(f"evaluations/{evaluation.pk}/entries/").json()["results"]
    used = [each for each in entries if each["outcome"] == "used"]
    assert all(Session.objects.get(pk=each["session"]).updrs_iii == each["rating"] for each in used)
    assert sum(abs(each["predicted"] - each["rating"]) for each in used) / 11 == pytest.approx(report["mae"])
    points = client.get(url("evaluation-figure", evaluation)).json()["data"][-1]
    assert sorted(points["y"]) == sorted(each["predicted"] for each in used)


def test_too_few_ratings_are_refused_at_once(world):
    with pytest.raises(ValidationError, match=r"needs 10 subjects of 'pd' .* but there are 6"):
        request_evaluation(world.here.study, by=None, target="updrs_iii", sites=[world.here.a.site])
    with pytest.raises(ValidationError, match="another study"):
        request_evaluation(world.here.study, by=None, target="updrs_iii", sites=[world.source.a.site])


def test_ratings_that_never_differ_fail_with_the_cause(world, client):
    Session.objects.update(updrs_iii=20)
    evaluation = request_evaluation(world.here.study, by=None, target="updrs_iii")
    run_jobs()
    client.force_login(world.here.monitor)
    assert "nothing to predict" in text(client.get(url("evaluation", evaluation)))


def test_corrected_rating_is_noticed(world, api):
    evaluation = evaluated(world.here, target="updrs_iii")
    address, reader = f"evaluations/{evaluation.pk}/", api(world.here.a.staff)
    assert reader.get(address).json()["notices"] == []
    Session.objects.filter(pk=world.recordings[0].session_id).update(updrs_iii=None)
    Session.objects.filter(pk=world.recordings[2].session_id).update(updrs_iii=99)
    assert "2 of its subjects have a corrected group or rating" in reader.get(address).json()["notices"][0]
