from datetime import timedelta

import pytest
from django.core.files.base import ContentFile
from django.urls import reverse

from emgweb.audit.models import Event
from emgweb.exports.requesting import request_export
from emgweb.recordings.models import Recording
from emgweb.recordings.upload import upload
from emgweb.scoring import training
from emgweb.studies.locking import lock_session
from emgweb.workflows import processing
from emgweb.workflows.removal import remove_recording
from tests.clinic import add_active_model, add_cohort, add_recording, member, run_jobs, simulated_edf

WHY = {"reason": "Another subject’s file"}


@pytest.fixture
def remove(django_capture_on_commit_callbacks):
    def remove(recording):
        with django_capture_on_commit_callbacks(execute=True):
            remove_recording(recording, **WHY, by=None)

    return remove


def test_removed_recording_leaves_no_file_and_no_trace_in_the_sessions_score(clinic, api, files, remove):
    add_cohort(clinic)
    add_active_model(clinic)
    before, client = files(), api(clinic.a.staff)
    wrong = add_recording(clinic.a.session, simulated_edf("control"))
    run_jobs()
    wrong_files = files() - before
    right = add_recording(clinic.a.session)
    run_jobs()
    kept = files() - wrong_files

    remove(wrong)

    own = client.get(f"recordings/{right.pk}/results/").json()["score"]
    assert client.get(f"sessions/{clinic.a.session.pk}/score/").json()["probability"] == own["probability"]
    assert [score.probability for score in clinic.a.session.scores.all()] == [own["probability"]] * 2
    assert files() == kept
    assert Event.objects.get(action="deleted", subject=clinic.a.subject).details == WHY | {"sha256": wrong.sha256}


def test_task_is_missing_again_once_its_only_recording_is_removed(clinic, api, remove):
    clinic.study.protocol = ["contraction"]
    clinic.study.save()

    remove(add_recording(clinic.a.session))

    attention = api(clinic.a.staff).get(f"studies/{clinic.study.pk}/summary/").json()["attention"]
    assert [(each["id"], each["missing"]) for each in attention["sessions"]] == [
        (str(clinic.a.session.pk), ["contraction"])
    ]


def test_staff_remove_only_their_own_recent_upload_and_say_why(clinic, api):
    recording = upload(ContentFile(b"x", "a.csv"), session=clinic.a.session, task="rest", by=clinic.a.staff).recording
    path, colleague = f"recordings/{recording.pk}/remove/", member("colleague", clinic.study, "staff", clinic.a.site)

    assert api(colleague).post(path, WHY).status_code == 403
    assert list(api(clinic.a.staff).post(path, {"reason": " "}).json()["fields"]) == ["reason"]
    Recording.objects.update(created_at=recording.created_at - timedelta(hours=25))
    assert api(clinic.a.staff).post(path, WHY).status_code == 403
    Recording.objects.update(created_at=recording.created_at)
    assert api(clinic.a.staff).post(path, WHY).status_code == 204
    assert not Recording.objects.exists()


def test_locked_session_keeps_its_recordings_and_itself(clinic, api):
    recording, client = add_recording(clinic.a.session), api(clinic.manager)
    run_jobs()
    for session in (clinic.a.session, clinic.b.session):
        lock_session(session, by=None)

    assert client.post(f"recordings/{recording.pk}/remove/", WHY).json()["code"] == "locked"
    assert client.delete(f"sessions/{clinic.b.session.pk}/").json()["code"] == "locked"


def test_analysis_that_runs_meanwhile_leaves_no_file(clinic, files, remove, monkeypatch):
    recording, analyze = add_recording(clinic.a.session), processing.analyze

    def interrupted(*arguments, **options):
        remove(recording)
        return analyze(*arguments, **options)

    monkeypatch.setattr(processing, "analyze", interrupted)
    run_jobs()
    assert files() == set()


def test_training_under_way_starts_again_without_it(clinic, remove, monkeypatch):
    add_cohort(clinic)
    wrong, train = Recording.objects.get(session__subject__code="cohort-0"), training.scoring.train

    def interrupted(*arguments, **options):
        if Recording.objects.filter(pk=wrong.pk):
            remove(wrong)
        return train(*arguments, **options)

    monkeypatch.setattr(training.scoring, "train", interrupted)
    model = add_active_model(clinic)
    assert (model.subjects.count(), model.training_recordings.count()) == (11, 11)


def test_only_exports_that_may_hold_it_are_voided(clinic, remove):
    earlier = request_export(clinic.study, format="csv", deidentified=True, by=clinic.manager)
    run_jobs()
    recording = add_recording(clinic.a.session)
    later = request_export(clinic.study, format="csv", deidentified=True, by=clinic.manager)
    run_jobs()

    remove(recording)

    for export in (earlier, later):
        export.refresh_from_db()
    assert (earlier.available, later.available) == (True, False)


def test_session_is_removed_only_while_it_has_no_recording(clinic, client, remove):
    recording, address = add_recording(clinic.a.session), reverse("session-remove", args=[clinic.a.session.pk])
    client.force_login(clinic.a.staff)

    assert "Remove those first" in client.post(address).text
    remove(recording)
    assert "The session is removed" in client.post(address, follow=True).text
    assert not clinic.a.subject.sessions.exists()


def test_removed_dose_no_longer_counts_and_stays_on_the_trail(clinic, api):
    client, session = api(clinic.a.staff), f"sessions/{clinic.a.session.pk}/"
    assert client.get(session).json()["since_dose"]["hours"] == 0

    assert client.delete(f"medication-doses/{clinic.a.dose.pk}/").status_code == 204

    assert client.get(session).json()["since_dose"] is None
    assert Event.objects.get(action="deleted").changes["drug"] == ["Levodopa", None]
