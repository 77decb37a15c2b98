from dataclasses import replace

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.core.files.base import ContentFile

from analysis.scoring.evaluation.external import external_test
from analysis.scoring.model.sharing import shareable
from emgweb.audit.models import Event
from emgweb.evaluations.requesting import request_evaluation
from emgweb.recordings.stored import results_of
from emgweb.scoring.activation import activate
from emgweb.scoring.cases import case_of
from emgweb.scoring.choosing import notices_of
from emgweb.scoring.current import session_scores
from emgweb.scoring.models import Model, Score
from emgweb.scoring.scores import loaded, score_session
from emgweb.scoring.transfer import upload_model
from emgweb.studies.models import Subject
from tests.clinic import run_jobs
from tests.emgweb.evaluations.cohorts import add_results, add_subjects, evaluated, finished
from tests.frontend.pages import text, url


def reasons(evaluation):
    return dict(evaluation.entries.exclude(outcome="used").values_list("subject__code", "code"))


def new_session(clinic, code, group="pd"):
    return clinic.a.site.subjects.create(code=code, group=group).sessions.create()


def test_another_studys_model_gives_the_librarys_figures_and_no_score(world, client):
    evaluation = evaluated(world.here, model=world.model)
    cases = [case_of(each.analysis) for each in world.recordings]
    direct = external_test(
        loaded(world.model), [replace(each, subject=f"{at:02}") for at, each in enumerate(cases)], seed=0
    )
    for key in ("auc", "auc_ci", "brier", "brier_ci", "by_site", "by_sex", "verdict"):
        assert evaluation.report[key] == direct[key]
    assert evaluation.report["subjects"] == {"positive": 12, "control": 12}
    assert evaluation.report["claimed"]["brier"] == world.model.report["brier"]
    assert not Score.objects.exists()

    client.force_login(world.here.investigator)
    shown = text(client.get(url("evaluation", evaluation)))
    assert shown.index(direct["verdict"]["message"]) < shown.index("In its own validation") < shown.index("Here site B")
    assert "took part in both studies, and was recorded anew, cannot be recognised" in shown
    for name in ("roc", "calibration", "confusion"):
        assert client.get(url("evaluation-figure", evaluation), {"name": name}).json()["data"]
    assert client.get(url("evaluation-figure", evaluation), {"name": "permutation"}).status_code == 404


def test_files_and_signals_that_it_learned_from_are_left_out_and_all_else_has_its_reason(world):
    fresh = results_of(add_subjects(world.source, "later", 1, seed=5)[0].analysis)
    add_results(new_session(world.here, "same-file"), fresh, sha256=world.learned[0].sha256)
    add_results(new_session(world.here, "same-signal"), results_of(world.learned[2].analysis))
    add_results(new_session(world.here, "failed"), fresh, status="failed")
    add_results(new_session(world.here, "other-group", "als"), fresh)
    evaluation = evaluated(world.here, model=world.model)
    assert {code: why for code, why in reasons(evaluation).items() if not code.startswith("new")} == {
        "same-file": "in_training",
        "same-signal": "in_training",
        "failed": "failed",
        "Here-A-001": "no_recording",
        "Here-B-001": "no_recording",
    }
    assert evaluation.report["subjects"] == {"positive": 12, "control": 12}
    assert {"test_overlap", "not_analysed"} <= {each["code"] for each in evaluation.report["warnings"]}


def test_studys_own_model_is_tested_only_on_those_it_never_learned_from(world):
    with pytest.raises(ValidationError, match=r"'pd' has 0 and 'control' has 0. The model learned from 12 others"):
        request_evaluation(world.source.study, by=None, model=world.model)
    later = add_subjects(world.source, "later", 11, seed=5)
    add_results(world.learned[0].session.subject.sessions.create(), results_of(world.recordings[0].analysis))
    later[-1].session.subject.delete()
    evaluation = evaluated(world.source, model=world.model)
    assert evaluation.report["subjects"] == {"positive": 5, "control": 5}
    assert evaluation.report["left_out_by_reason"]["in_training"] == 13
    assert evaluation.report["overlap"]["code"] == "own_study"


def test_uploaded_model_is_traced_to_its_original_only_for_one_who_may_read_that(world):
    content = shareable(loaded(world.model)).to_bytes()
    uploaded = upload_model(world.here.study, ContentFile(content), by=None)
    add_results(new_session(world.here, "same-signal"), results_of(world.learned[0].analysis))
    assert reasons(evaluated(world.here, model=uploaded))["same-signal"] == "in_training"

    blind = request_evaluation(world.here.study, by=world.here.manager, model=uploaded)
    run_jobs()
    blind.refresh_from_db()
    assert blind.report["subjects"]["positive"] == 13
    assert blind.headline["warnings"][0]["code"] == "test_overlap_unknown"


def test_members_learn_nothing_of_a_study_that_they_may_not_read(world, api, client):
    asked = {"study": world.here.study.pk, "model": world.model.pk}
    assert "none with this id" in api(world.here.manager).post("evaluations/", asked).text
    with pytest.raises(PermissionDenied):
        request_evaluation(world.here.study, by=world.here.manager, model=world.model)
    reply = api(world.here.investigator).post("evaluations/", asked)
    assert (reply.status_code, reply.json()["model"]) == (202, str(world.model.pk))
    run_jobs()

    evaluation, manager = world.here.study.evaluations.get(), api(world.here.manager)
    client.force_login(world.here.manager)
    pages = [url(name, world.here.study) for name in ("evaluations", "validation-add", "audit")]
    routes = ("evaluations/", reply["Location"].removeprefix("http://testserver"), "audit-events/")
    told = "".join([*(client.get(each).text for each in (*pages, url("evaluation", evaluation)))])
    told += "".join(manager.get(each).text for each in routes)
    assert "a model of another study" in told
    assert [each for each in ("Source", str(world.model.pk), str(world.source.study.pk), "old-") if each in told] == []
    assert manager.get(f"evaluations/?model={world.model.pk}").json()["results"] == []

    client.force_login(world.source.manager)
    told = client.get(url("model", world.model)).text + api(world.source.manager).get("audit-events/").text
    assert Event.objects.get(action="validated").study == world.source.study
    assert [each for each in (str(evaluation.pk), str(world.here.study.pk), "Here site") if each in told] == []


def test_site_staff_read_the_verdict_but_no_site_and_no_subject(world, api, client):
    evaluation, staff = evaluated(world.here, model=world.model), world.here.a.staff
    client.force_login(staff)
    detail = api(staff).get(f"evaluations/{evaluation.pk}/")
    assert (detail.json()["report"], detail.json()["headline"]["verdict"]) == (None, evaluation.report["verdict"])
    told = client.get(url("evaluation", evaluation)).text + detail.text
    assert [each for each in ("Here site B", "Here-B-001", "new-") if each in told] == []


def test_form_queues_it_for_the_chosen_site_and_groups(world, client):
    client.force_login(world.here.investigator)
    address = url("validation-add", world.here.study)
    assert f'value="{world.model.pk}" selected' in client.get(address, {"model": world.model.pk}).text
    form = {"model": world.model.pk, "seed": 0, "sites": [world.here.b.site.pk], "positive": "control"}
    assert "Choose both groups" in text(client.post(address, form))
    assert client.post(address, form | {"negative": "pd"}).status_code == 302
    run_jobs()
    report = world.here.study.evaluations.get().report
    assert (report["auc"], report["verdict"]["code"]) == (0, "near_chance")
    assert [each["site"] for each in report["by_site"]] == ["Here site B"]
    assert "needs 5 subjects in each group" in text(client.post(address, {"model": "wrist", "seed": 0}))


def test_reference_model_is_validated_without_being_switched_on(world, monkeypatch, client):
    content = shareable(loaded(world.model)).to_bytes()
    monkeypatch.setattr("analysis.scoring.reference.shipped_bytes", lambda name: content)
    evaluation = evaluated(world.here, reference="wrist")
    assert (evaluation.report["auc"], evaluation.report["overlap"]["code"]) == (1, "unknown")
    assert not world.here.study.models.exists()
    client.force_login(world.here.monitor)
    assert "Validation of the reference model wrist" in text(client.get(url("evaluation", evaluation)))


@pytest.mark.parametrize(
    ("asked", "complaint"),
    [
        ({"model": None}, "Give one of these"),
        ({"target": "updrs_iii"}, "Give one of these"),
        ({"model": None, "reference": "ankle"}, "no reference model 'ankle'"),
        ({"groups": ["pd", "PD"]}, "two different groups"),
        ({"groups": ["pd", "unknown"]}, "not known"),
        ({"tasks": ["rest"]}, "its own tasks"),
        ({"permutations": 9}, "Only a rating"),
        ({"medication_state": "off"}, "'pd' has 0 and 'control' has 12"),
    ],
)
def test_request_that_cannot_work_is_refused_with_its_cause(world, api, asked, complaint):
    usual = {"study": world.here.study.pk, "model": world.model.pk}
    reply = api(world.here.investigator).post("evaluations/", usual | asked)
    assert reply.status_code == 400
    assert complaint in reply.text


def test_model_that_was_asked_for_as_auto_is_traced_too_and_scores_no_file_that_it_learned_from(world):
    Model.objects.filter(pk=world.model.pk).update(recipe="auto")
    content = shareable(loaded(world.model)).to_bytes()
    with pytest.raises(ValidationError, match="already has this model"):
        upload_model(world.source.study, ContentFile(content), by=None)
    uploaded = upload_model(world.here.study, ContentFile(content), by=None)
    session = new_session(world.here, "same-file")
    add_results(session, results_of(world.learned[0].analysis), sha256=world.learned[0].sha256)
    assert reasons(evaluated(world.here, model=uploaded))["same-file"] == "in_training"
    score_session(session, uploaded)
    assert {score.detail["withheld_code"] for score in session.scores.all()} == {"learned_under_another"}


def test_validation_that_falls_short_stands_beside_the_model_and_its_scores(world):
    uploaded = upload_model(world.here.study, ContentFile(shareable(loaded(world.model)).to_bytes()), by=None)
    finished(activate(uploaded, by=None))

    def told():
        scores = (session_scores(each.session, world.here.investigator)[0] for each in world.recordings)
        score = next(each for each in scores if each.probability is not None)
        return ["not_confirmed_here" in [each.code for each in said] for said in (score.cautions, notices_of(uploaded))]

    evaluated(world.here, model=uploaded)
    evaluated(world.here, model=uploaded, groups=["control", "pd"])  # Another question than the model's.
    assert told() == [False, False]
    for number, recording in enumerate(world.recordings):
        Subject.objects.filter(pk=recording.session.subject_id).update(group=("control", "pd")[number % 2])
    evaluated(world.here, model=uploaded)
    assert told() == [True, True]


def test_uploaded_model_keeps_the_medication_state_that_it_learned_from(world):
    shared = shareable(loaded(world.model))
    content = replace(shared, report=shared.report | {"medication_states": {"off": 6}}).to_bytes()
    assert upload_model(world.here.study, ContentFile(content), by=None).medication_state == "off"
