import pytest
from django.core.exceptions import ValidationError
from django.urls import reverse

from analysis.pipeline import Exclusion
from emgweb.audit.models import Event
from emgweb.recordings.exclusions import exclude
from emgweb.recordings.models import Recording
from emgweb.recordings.montages import correct_and_save_montage
from emgweb.recordings.upload import correct, queue_analysis
from emgweb.studies.conflicts import ConflictError, version_of
from emgweb.studies.editing import save_record
from emgweb.studies.locking import LockedError, lock_session
from emgweb.studies.models import Session, Study, Subject
from tests.clinic import add_recording, run_jobs
from tests.emgweb.recordings.tables import table


def test_locked_session_refuses_every_write_also_through_a_copy_read_earlier(clinic):
    session = clinic.a.session
    recording = add_recording(session, b"x")
    run_jobs()
    lock_session(session, by=clinic.manager)
    for write in (
        lambda: save_record(session, by=None),
        lambda: add_recording(session, b"y"),
        lambda: correct(recording, by=clinic.manager),
        lambda: exclude(recording, Exclusion(None, 0), by=clinic.manager),
    ):
        with pytest.raises(LockedError):
            write()
    assert Recording.objects.get().analyses.count() == 1


def test_session_is_not_locked_while_its_results_may_yet_change(clinic):
    add_recording(clinic.a.session, b"x")
    with pytest.raises(ValidationError, match="still being analysed"):
        lock_session(clinic.a.session, by=clinic.manager)


def test_montage_reruns_waiting_recordings_but_for_a_locked_sessions(clinic):
    sessions = [Session.objects.create(subject=clinic.a.subject) for _ in range(3)]
    source, waiting, locked = (add_recording(each, table("Left soleus (mV)"), name="a.csv") for each in sessions)
    run_jobs()
    lock_session(locked.session, by=clinic.manager)
    source.rate_hz, source.channel_map = 1000, [{"index": 0, "kind": "emg"}]
    correct_and_save_montage(source, by=clinic.a.staff)
    assert (waiting.analyses.count(), locked.analyses.count()) == (2, 1)


def test_unlocking_takes_a_reason_which_is_recorded(clinic, api):
    client, url = api(clinic.manager), f"sessions/{clinic.a.session.pk}/"
    assert client.post(f"{url}lock/").json()["locked_at"]
    refusal = client.patch(url, {"label": "2 h"})
    assert (refusal.status_code, refusal.json()["code"]) == (409, "locked")
    assert client.post(f"{url}unlock/", {"reason": " "}).status_code == 400
    client.post(f"{url}unlock/", {"reason": "Wrong label"})
    assert Event.objects.get(action="unlocked").details == {"reason": "Wrong label"}
    assert client.patch(url, {"label": "2 h"}).status_code == 200


def test_second_edit_of_one_version_is_a_conflict_by_api(clinic, api):
    client, url = api(clinic.a.staff), f"subjects/{clinic.a.subject.pk}/"
    version = client.get(url)["ETag"]
    first, second = (client.patch(url, {"birth_year": year}, HTTP_IF_MATCH=version) for year in (1950, 1960))
    assert (first.status_code, second.status_code, second.json()["code"]) == (200, 409, "conflict")
    assert client.patch(url, {"birth_year": 1960}, HTTP_IF_MATCH=first["ETag"]).status_code == 200


def test_copy_read_before_an_edit_cannot_overwrite_it_but_a_rerun_is_no_edit(clinic):
    add_recording(clinic.a.session, b"x")
    mine, theirs = Recording.objects.get(), Recording.objects.get()
    queue_analysis(Recording.objects.get())
    theirs.task, mine.rate_hz = "rest", 500
    correct(theirs, by=clinic.manager)
    with pytest.raises(ConflictError):
        correct(mine, by=clinic.a.staff)


def test_form_keeps_what_was_typed_shows_what_changed_and_then_saves(clinic, client):
    subject, url = clinic.a.subject, reverse("subject-edit", args=[clinic.a.subject.pk])
    client.force_login(clinic.a.staff)
    typed = {"code": subject.code, "group": "pd", "birth_year": 1960, "version": version_of(subject)}
    assert typed["version"] in client.get(url).text
    subject.birth_year = 1950
    save_record(subject, by=clinic.manager)

    shown = client.post(url, typed).text
    assert "Gait-manager changed it from empty to 1950" in shown
    assert 'value="1960"' in shown
    assert version_of(subject) in shown
    client.post(url, typed | {"version": version_of(subject)})
    assert Subject.objects.get(pk=subject.pk).birth_year == 1960


def test_conflict_does_not_tell_blinded_staff_the_group(clinic, client):
    Study.objects.update(blinded=True)
    subject, version = clinic.a.subject, version_of(clinic.a.subject)
    subject.group = "essential tremor"
    save_record(subject, by=clinic.manager)
    client.force_login(clinic.a.staff)
    shown = client.post(reverse("subject-edit", args=[subject.pk]), {"code": "new", "version": version}).text
    assert "while you were editing" in shown
    assert "essential tremor" not in shown.lower()


def test_channel_form_and_visit_row_refuse_an_outdated_version(clinic, client):
    recording = add_recording(clinic.a.session, table("Left soleus (mV)"), name="a.csv")
    run_jobs()
    client.force_login(clinic.a.staff)
    url, version = reverse("recording-channels", args=[recording.pk]), version_of(recording)
    assert version in client.get(url).text
    recording.rate_hz = 2000
    correct(recording, by=clinic.manager)

    mapped = client.post(url, {"kind_0": "emg", "rate_hz_0": 1000, "version": version})
    answered = client.post(
        reverse("visit-answer", args=[recording.pk]), {"rate_hz": 1000, "version": version}, follow=True
    )
    for shown in (mapped, answered):
        assert "changed it from empty to 2000" in shown.text
    assert Recording.objects.get().rate_hz == 2000
