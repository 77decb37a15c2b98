import pytest

from emgweb.scoring import scores
from emgweb.scoring.models import Score
from tests.clinic import add_active_model, add_cohort, add_recording, run_jobs


@pytest.fixture
def cohort(clinic):
    add_cohort(clinic)
    return clinic


def score_of(client, recording):
    return client.get(f"recordings/{recording.pk}/results/").json()["score"]


def test_model_is_trained_activated_and_scores_earlier_and_later_uploads(api, cohort):
    client, earlier = api(cohort.investigator), add_recording(cohort.a.session)
    reply = client.post("models/", {"study": cohort.study.pk})
    path = f"models/{reply.json()['id']}/"
    assert reply.status_code == 202
    assert client.post(f"{path}activate/").status_code == 400

    run_jobs()
    model = client.post(f"{path}activate/").json()
    assert (model["status"], model["active"], model["simulated"]) == ("done", True, True)
    assert 0 <= model["report"]["auc"] <= 1
    assert api(cohort.a.staff).get(path).json()["report"] is None

    later = add_recording(cohort.b.session)
    run_jobs()
    for score in (score_of(client, earlier), score_of(client, later)):
        assert 0 < score["probability"] < 1
        assert (score["withheld"], score["model"]["id"], score["model"]["simulated"]) == (None, model["id"], True)
    assert (score_of(client, earlier)["out_of_fold"], score_of(client, later)["out_of_fold"]) == (True, False)


def test_new_version_takes_over_and_the_earlier_scores_are_kept(api, cohort):
    client, recording = api(cohort.manager), add_recording(cohort.a.session)
    first, second = add_active_model(cohort), add_active_model(cohort, recipe="gait-svm")

    assert score_of(client, recording)["model"]["version"] == 2
    assert [model["version"] for model in client.get("models/", {"active": True}).json()["results"]] == [2]
    assert {score.model for score in Score.objects.filter(analysis=recording.analysis)} == {first, second}

    client.post(f"models/{second.pk}/retire/")
    assert "no active model" in score_of(client, recording)["withheld"]


def test_model_that_cannot_be_loaded_withholds_and_the_features_still_come(api, cohort):
    model = add_active_model(cohort)
    with model.file.open("wb") as file:
        file.write(b"damaged")
    scores._load.cache_clear()
    recording = add_recording(cohort.a.session)
    run_jobs()

    assert "cannot be loaded" in score_of(api(cohort.a.staff), recording)["withheld"]


def test_too_few_subjects_fail_the_training_with_the_number_needed(api, clinic):
    add_cohort(clinic, per_group=2)
    client = api(clinic.manager)
    path = f"models/{client.post('models/', {'study': clinic.study.pk}).json()['id']}/"
    run_jobs()

    assert client.get(path).json()["status"] == "failed"
    assert "5" in client.get(path).json()["message"]
