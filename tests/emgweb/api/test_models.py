from pathlib import Path

import pytest

from analysis.scoring.recipes import RECIPES
from analysis.tasks.examinations import GAIT_TESTS
from emgweb.recordings.models import Analysis
from emgweb.scoring import scores
from emgweb.scoring.models import Model
from tests.clinic import add_active_model, add_cohort, add_recording, make_clinic, member, run_jobs, simulated_edf

pytestmark = pytest.mark.slow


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

    later = add_recording(cohort.b.session, simulated_edf(seed=1))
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
    given = client.get(f"recordings/{recording.pk}/scores/").json()["results"]
    assert [(each["model"]["id"], each["current"]) for each in given] == [
        (str(second.pk), True),
        (str(first.pk), False),
    ]
    assert api(cohort.b.staff).get(f"recordings/{recording.pk}/scores/").status_code == 404

    client.post(f"models/{second.pk}/retire/")
    assert "no active model" in score_of(client, recording)["withheld"]


def test_model_that_cannot_be_loaded_withholds_and_the_features_still_come(api, cohort):
    model = add_active_model(cohort)
    path = Path(model.file.path)
    whole = path.read_bytes()
    path.write_bytes(b"damaged")
    scores._load.cache_clear()
    recording = add_recording(cohort.a.session)
    run_jobs()

    assert "cannot be loaded" in score_of(api(cohort.a.staff), recording)["withheld"]

    path.write_bytes(whole)
    api(cohort.manager).post(f"models/{model.pk}/activate/")
    run_jobs()
    assert score_of(api(cohort.a.staff), recording)["probability"] is not None


def test_too_few_subjects_are_refused_before_queueing_with_the_number_needed(api, clinic):
    add_cohort(clinic, per_group=2)
    reply = api(clinic.manager).post("models/", {"study": clinic.study.pk})

    assert reply.status_code == 400
    assert "add 3 more in 'pd' and 3 more in 'control'" in reply.json()["detail"]
    assert not Model.objects.exists()


def train(client, study, **options):
    reply = client.post("models/", {"study": study.pk, "activate_when_trained": True, **options})
    assert reply.status_code == 202, reply.text
    run_jobs()
    model = client.get(f"models/{reply.json()['id']}/").json()
    assert model["status"] == "done", model["message"]
    return model


def test_cohort_is_counted_and_trained_as_it_was_chosen(api, cohort):
    client, left_out = api(cohort.investigator), cohort.a.site.subjects.get(code="cohort-0")
    left_out.sessions.update(medication_state="on")

    def counted(**choice):
        (tally,) = client.post("models/cohort/", {"study": cohort.study.pk, **choice}).json()["counts"]
        return tally["positive"], tally["control"], tally["shortfall"] is None

    assert counted() == (6, 6, True)
    assert counted(sites=[cohort.a.site.pk]) == (3, 3, False)
    assert counted(medication_state="on") == (1, 6, False)
    assert counted(excluded_subjects=[left_out.pk]) == (5, 6, True)

    model = train(client, cohort.study, excluded_subjects=[left_out.pk], permutations=3)
    assert model["report"]["subjects"] == {"positive": 5, "control": 6}
    assert model["report"]["permutation"]["permutations"] == 3
    assert model["card"]["excluded_subjects"] == [str(left_out.pk)]
    assert str(left_out.pk) not in model["card"]["subjects"]


def test_impossible_choice_is_refused_at_its_field(api, cohort):
    other = make_clinic("Other")
    cohort.manager.memberships.create(study=other.study, role="manager")
    choices = {
        "sites": [other.a.site.pk],
        "excluded_subjects": [other.a.subject.pk],
        "recipe": "wavelet-knn",
        "positive": "Control",
        "permutations": 10**6,
    }
    for field, value in choices.items():
        reply = api(cohort.manager).post("models/", {"study": cohort.study.pk, field: value})
        assert list(reply.json()["fields"]) == [field]


def test_report_is_only_for_those_who_see_all_sites(api, cohort):
    hidden = cohort.b.site.subjects.get(code="cohort-2")
    path = f"models/{add_active_model(cohort, excluded_subjects=[hidden]).pk}/"

    assert cohort.b.site.name in api(cohort.monitor).get(path).text
    for user in (cohort.a.staff, member("one-site", cohort.study, "monitor", cohort.a.site)):
        model, listed = api(user).get(path), api(user).get("models/")
        assert (model.json()["report"], model.json()["card"]) == (None, None)
        assert {"auc", "warnings"} <= model.json()["headline"].keys()
        assert not [name for name in (cohort.b.site.name, str(hidden.pk)) if name in model.text + listed.text]
        assert api(user).post("models/cohort/", {"study": cohort.study.pk}).status_code == 403


def test_same_data_and_seed_give_the_same_model_even_under_other_ids_and_without_the_signals(api, cohort):
    twin = make_clinic("Twin")
    add_cohort(twin)
    for analysis in Analysis.objects.all():
        analysis.traces.delete(save=False)
        analysis.recording.original.delete(save=False)

    def outcome(clinic):
        model = Model.objects.get(pk=train(api(clinic.manager), clinic.study, seed=7)["id"])
        scores = model.scores.filter(analysis=None).values_list("session__subject__code", "probability")
        return dict(scores), [model.report[key] for key in ("auc_ci", "brier", "features")]

    first = outcome(cohort)
    assert len(set(first[0].values())) > 6
    assert outcome(twin) == first


def test_copied_signal_is_reported_under_the_real_ids(api, cohort):
    copy = add_recording(cohort.b.session, simulated_edf("pd", "contraction", 100))
    run_jobs()
    report = train(api(cohort.manager), cohort.study)["report"]

    assert str(copy.pk) in report["duplicates"][0]["ids"]
    assert str(cohort.b.subject.pk) in report["duplicates"][0]["subjects"]
    assert str(copy.pk) in [each["id"] for each in report["left_out"]]


def add_sessions(clinic, tasks, duration_s):
    """Five subjects of each group. Returns the last one's recordings."""
    for seed, group in enumerate(["pd", "control"] * 5):
        session = clinic.a.site.subjects.create(code=f"s{seed}", group=group).sessions.create()
        added = [add_recording(session, simulated_edf(group, task, seed, duration_s), task=task) for task in tasks]
    run_jobs()
    return added


@pytest.mark.parametrize("recipe", RECIPES)
def test_each_recipe_trains_and_scores(api, clinic, recipe):
    durations_s = {"contraction": 4, "arms_out": 10, "free_walk": 40}
    task, duration_s = next(each for each in durations_s.items() if each[0] in RECIPES[recipe].tasks)
    add_sessions(clinic, [task], duration_s)
    client = api(clinic.manager)
    model = train(client, clinic.study, recipe=recipe)

    scores = [score_of(client, analysis.recording) for analysis in Analysis.objects.all()]
    given = [score for score in scores if score["probability"] is not None]
    assert len(given) >= 8
    assert all(score["out_of_fold"] and score["model"]["id"] == model["id"] for score in given)


def test_recording_of_a_four_test_model_points_to_the_sessions_score(api, clinic):
    recording = add_sessions(clinic, GAIT_TESTS.tasks, 10)[0]
    client = api(clinic.manager)
    train(client, clinic.study, recipe="gait-svm", tasks=GAIT_TESTS.tasks)

    assert (score_of(client, recording)["probability"], score_of(client, recording)["see_session"]) == (None, True)
    assert len(client.get(f"sessions/{recording.session_id}/score/").json()["recordings"]) == 4
