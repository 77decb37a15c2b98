import pytest

from emgweb.api.scores import ReasonSerializer, SessionScoreSerializer
from emgweb.recordings.models import Recording
from emgweb.scoring.training import request_training
from emgweb.studies.models import Session
from tests.clinic import add_active_model, add_cohort, add_recording, run_jobs, simulated_edf

pytestmark = pytest.mark.slow


@pytest.fixture
def scored(api, clinic):
    """A client, the path of a session's score, and the session's two recordings."""
    add_cohort(clinic)
    add_active_model(clinic)
    recordings = [add_recording(clinic.a.session, simulated_edf(repetition=take)) for take in (0, 1)]
    run_jobs()
    return api(clinic.a.staff), f"sessions/{clinic.a.session.pk}/score/", recordings


def test_sessions_score_sums_up_its_recordings_with_reasons_as_the_schema_says(api, clinic, scored):
    client, path, recordings = scored
    score = client.get(path).json()

    assert set(score["recordings"]) == {str(each.pk) for each in recordings}
    assert score.keys() == SessionScoreSerializer().fields.keys()
    assert score["reasons"][0].keys() == ReasonSerializer().fields.keys()
    assert api(clinic.b.staff).get(path).status_code == 404
    assert api(clinic.b.staff).get(f"sessions/{clinic.b.session.pk}/score/").json()["withheld_code"] == "no_model"


@pytest.mark.parametrize(("change", "left"), [({"unit": "uV"}, 2), ({"task": "rest"}, 1)])
def test_sessions_score_is_withheld_while_an_input_is_analysed_again(scored, change, left):
    client, path, recordings = scored
    assert client.patch(f"recordings/{recordings[0].pk}/", change).status_code == 200

    stale = client.get(path).json()
    assert (stale["probability"], stale["withheld_code"]) == (None, "stale")
    run_jobs()
    assert len(client.get(path).json()["recordings"]) == left


def test_sessions_score_does_without_a_recording_whose_correction_fails_and_names_it(scored):
    client, path, (first, second) = scored
    left_out = [{"index": index, "kind": "other"} for index in range(len(first.channels))]
    assert client.patch(f"recordings/{first.pk}/", {"channel_map": left_out}).status_code == 200
    run_jobs()

    score = client.get(path).json()
    assert score["recordings"] == [str(second.pk)]
    assert [(each["id"], each["code"]) for each in score["passed_over"]] == [(str(first.pk), "needs_input")]


def test_training_file_under_another_subject_gets_no_score(api, clinic, scored):
    copy = add_recording(clinic.b.session, simulated_edf("pd", "contraction", 100))
    run_jobs()

    score = api(clinic.b.staff).get(f"recordings/{copy.pk}/results/").json()["score"]
    assert (score["probability"], score["withheld_code"]) == (None, "learned_under_another")


def test_score_and_model_say_when_what_it_learned_from_has_changed(api, clinic, scored, client):
    manager, path = api(clinic.manager), scored[1]
    model = clinic.study.models.get()
    regrouped, rerun, removed = (Recording.objects.get(session__subject__code=f"cohort-{n}") for n in range(3))
    assert manager.get(path).json()["cautions"] == []
    assert manager.get(f"models/{model.pk}/").json()["changes_notice"] is None

    manager.patch(f"subjects/{regrouped.session.subject_id}/", {"group": "control"})
    manager.patch(f"recordings/{rerun.pk}/", {"exclusions": [{"span_s": [0, 1]}]})
    manager.post(f"recordings/{removed.pk}/remove/", {"reason": "Misfiled"})

    notice = manager.get(f"models/{model.pk}/").json()["changes_notice"]
    assert notice.startswith("For 3 of the subjects")
    assert manager.get(path).json()["cautions"] == [{"code": "training_data_changed", "message": notice}]
    client.force_login(clinic.manager)
    assert notice in client.get(f"/models/{model.pk}/").text
    assert notice in client.get(f"/sessions/{clinic.a.session.pk}/").text


def test_model_of_off_visits_cautions_on_a_visit_that_may_be_on_medication(api, clinic):
    add_cohort(clinic)
    Session.objects.update(medication_state="off")
    assert "OFF visits" in str(add_active_model(clinic, medication_state="off"))
    recording = add_recording(clinic.a.session)
    run_jobs()

    def codes(state):
        Session.objects.filter(pk=clinic.a.session.pk).update(medication_state=state)
        score = api(clinic.a.staff).get(f"recordings/{recording.pk}/results/").json()["score"]
        return [each["code"] for each in score["cautions"]]

    assert codes("off") == codes("none") == []
    assert codes("on") == codes("unknown") == ["medication_state"]


def test_score_of_one_task_quotes_that_tasks_own_auc(api, clinic):
    for task in ("contraction", "rest"):
        add_cohort(clinic, task=task)
    model = request_training(clinic.study, by=None, tasks=["contraction", "rest"], activate_when_trained=True)
    recording = add_recording(clinic.a.session)
    run_jobs()
    model.refresh_from_db()

    [caution] = api(clinic.a.staff).get(f"recordings/{recording.pk}/results/").json()["score"]["cautions"]
    [auc] = (row["auc"] for row in model.report["by_task"] if row["task"] == "contraction")
    assert caution["code"] == "fewer_tasks"
    assert f"rests only on Sustained contraction. With the same missing, its AUC was {auc:.2f} (" in caution["message"]
