"""Running a recording again must change what was asked for, and nothing else."""

from django.utils import timezone

from analysis import Span
from analysis.pipeline import Exclusion
from emgweb.recordings.exclusions import exclude
from emgweb.recordings.models import Analysis, Recording
from emgweb.recordings.montages import correct_and_save_montage
from emgweb.studies.models import Session
from tests.clinic import add_recording, run_jobs
from tests.emgweb.recordings.tables import table
from tests.frontend.pages import text, url


def settled(recording):
    run_jobs()
    return Recording.objects.get(pk=recording.pk)


def on_a_new_visit(clinic, seed):
    content = table("EMG 1", "EMG 2", seed=seed, rate_hz=1000)
    return settled(add_recording(clinic.a.subject.sessions.create(), content, task="heel_toe"))


def save_montage(recording, side):
    recording.channel_map = [{"index": 0, "muscle": "soleus", "side": side}]
    correct_and_save_montage(recording, by=None)


def test_exclusion_keeps_the_montage_of_the_recordings_own_day(clinic):
    save_montage(on_a_new_visit(clinic, 0), "left")
    march = on_a_new_visit(clinic, 1)
    save_montage(on_a_new_visit(clinic, 2), "right")
    exclude(march, Exclusion(Span(0, 0.1)), by=None)

    assert settled(march).analysis.results["channels"][0]["side"] == "left"
    assert march.analyses.count() == 2


def test_features_of_an_earlier_release_can_be_computed_anew(staff, clinic):
    recording = settled(add_recording(clinic.a.session))
    Analysis.objects.update(feature_version=0)
    assert "An earlier release" in text(staff.get(url("recording", recording)))

    staff.post(url("recording-run", recording))
    assert not settled(recording).analysis.outdated


def test_failed_file_sent_again_with_a_fitting_map_is_analysed(clinic):
    assert settled(add_recording(clinic.a.session, channel_map=[{"index": 99}])).analysis.status == "failed"

    assert settled(add_recording(clinic.a.session, channel_map=[{"index": 0}])).analysis.status == "done"


def test_map_that_does_not_fit_is_explained_on_the_correction_form(staff, clinic):
    recording = settled(add_recording(clinic.a.session, channel_map=[{"index": 99}]))

    assert "channel 99" in text(staff.post(url("recording-edit", recording), {"task": "rest"}))


def test_unit_that_the_channel_map_would_override_is_refused(staff, clinic):
    recording = settled(add_recording(clinic.a.session, channel_map=[{"index": 0, "unit": "uV"}]))
    reply = staff.post(url("recording-edit", recording), {"task": recording.task, "unit": "mV"})

    assert "units of their own" in text(reply)


def test_running_again_in_a_visit_locked_meanwhile_says_so(staff, clinic):
    recording = settled(add_recording(clinic.a.session, b""))
    Session.objects.update(locked_at=timezone.now())
    assert "session is locked" in text(staff.post(url("recording-run", recording), follow=True))

    assert recording.analyses.count() == 1
