import json

from emgweb.evaluations import job
from emgweb.evaluations.models import Entry, Evaluation
from emgweb.evaluations.notices import notices
from emgweb.recordings.models import Recording
from emgweb.recordings.stored import results_of
from emgweb.workflows.removal import remove_recording
from emgweb.workflows.withdrawal import withdraw
from tests.emgweb.evaluations.cohorts import add_results, evaluated


def stored():
    return json.dumps([list(kind.objects.values()) for kind in (Evaluation, Entry)], default=str)


def withdraw_owner(recording):
    subject = recording.session.subject
    return withdraw(subject, confirmation=subject.code, by=None)


def test_withdrawal_takes_the_subjects_ids_and_values_out_and_marks_the_reports(world):
    recording = world.recordings[0]
    rating, validation = evaluated(world.here, target="updrs_iii"), evaluated(world.here, model=world.model)
    validation.report["calibration"].append({"predicted": 0.123456789, "subjects": 1})
    validation.save()
    predicted = rating.entries.get(recording=recording).predicted
    own = [str(each) for each in (recording.pk, recording.analysis_id, recording.session.subject_id, predicted)]
    assert all(each in stored() for each in own)

    assert withdraw_owner(recording).details["marked"] == ["Evaluation 1", "Evaluation 2"]
    assert [each for each in (*own, str(recording.session_id), "0.123456789") if each in stored()] == []
    for evaluation, figure in ((rating, "rmse"), (validation, "auc")):
        before = evaluation.report[figure]
        evaluation.refresh_from_db()
        assert evaluation.report[figure] == before
        assert "1 of its subjects have withdrawn" in notices(evaluation)[0]


def test_withdrawal_from_the_models_study_shows_on_its_validation(world):
    evaluation = evaluated(world.here, model=world.model)
    withdraw_owner(world.learned[0])
    assert "trained on withdrew" in notices(Evaluation.objects.get(pk=evaluation.pk))[0]


def test_removal_takes_out_the_prediction_that_rested_on_the_recording(world):
    first = world.recordings[0]
    second = add_results(first.session, results_of(world.learned[0].analysis))
    evaluation = evaluated(world.here, target="updrs_iii")
    remove_recording(Recording.objects.get(pk=second.pk), reason="Another subject's.", by=None)
    evaluation.refresh_from_db()
    assert evaluation.entries.get(subject=first.session.subject).predicted is None
    assert "1 of its recordings have been removed" in notices(evaluation)[0]


def test_evaluation_that_a_withdrawal_overtakes_starts_again_without_the_subject(world, monkeypatch):
    leaving = [world.recordings[0]]

    def overtaken(evaluation, predict=job.predict_ratings):
        found = predict(evaluation)
        if leaving:
            withdraw_owner(leaving.pop())
        return found

    monkeypatch.setattr(job, "predict_ratings", overtaken)
    evaluation = evaluated(world.here, target="updrs_iii")
    assert (evaluation.report["subjects"], notices(evaluation)) == (11, [])
