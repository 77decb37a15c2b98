import io
from datetime import timedelta

import edfio
import numpy as np
import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.core.files.storage import default_storage

from emgweb.audit.models import Event
from emgweb.backups.verify import verify
from emgweb.imports.tables import ImportFiles, Options
from emgweb.recordings.models import Recording
from emgweb.recordings.montages import correct_and_save_montage
from emgweb.recordings.parts import Part
from emgweb.recordings.upload import correct
from emgweb.reports.summary import summarize
from emgweb.scoring.current import session_scores
from emgweb.studies.editing import save_record
from emgweb.studies.locking import LockedError, lock_session
from emgweb.workflows.removal import remove_recording
from emgweb.workflows.splitting import split, undo_split
from emgweb.workflows.withdrawal import withdraw
from tests.clinic import NOON, add_active_model, add_cohort, add_recording, import_now, run_jobs, simulated_edf
from tests.emgweb.exports.archives import exported, files_of, table
from tests.emgweb.recordings.tables import table as text_file
from tests.marked_files import marked_edf

PARTS = [Part(start_s=12, end_s=22, task="arms_out"), Part(start_s=0, end_s=10, task="rest")]
HALVES = [Part(start_s=0, end_s=4, task="contraction"), Part(start_s=4, end_s=8, task="contraction")]


def analysed(session, content, **said):
    recording = add_recording(session, content, **{"task": "other"} | said)
    run_jobs()
    return Recording.objects.get(pk=recording.pk)


def split_now(whole, parts=PARTS, by=None):
    split(whole, parts, by=by)
    run_jobs()
    whole.refresh_from_db()
    return list(whole.parts.order_by("start_s"))


@pytest.fixture
def whole(clinic):
    return analysed(clinic.a.session, marked_edf())


def test_each_part_is_analysed_on_its_own_stretch_and_the_whole_stops_counting(clinic, whole):
    parts = split_now(whole, by=clinic.a.staff)

    found = [(part.analysis.results["task"], part.analysis.results["duration_s"]) for part in parts]
    assert found == [("rest", 10), ("arms_out", 10)]
    assert [part.channels[0]["std"] for part in parts] == pytest.approx([20, 80], rel=0.03)
    assert summarize(clinic.study, clinic.manager).total.recordings == 2
    clinic.a.session.refresh_from_db()
    assert clinic.a.session.recorded_tasks.split() == ["arms_out", "rest"]
    event = Event.objects.get(action="split")
    assert (event.actor, [each["span_s"] for each in event.details["parts"]]) == ("Gait-staff-A", [[0, 10], [12, 22]])


def test_time_of_a_part_follows_the_visit_and_then_the_whole(clinic, whole):
    def times():
        return [(part.started_at - NOON).total_seconds() for part in whole.parts.order_by("start_s")]

    part, _ = split_now(whole)
    assert times() == [0, 12]
    clinic.a.session.started_at += timedelta(minutes=1)
    save_record(clinic.a.session, by=None)
    assert times() == [60, 72]
    whole.started_at = NOON + timedelta(hours=1)
    correct(whole, by=None)
    assert times() == [3600, 3612]
    with pytest.raises(ValidationError, match="follows from the whole"):
        correct(part, by=None)


@pytest.mark.parametrize(
    ("spans", "problem"),
    [([], "from 1 to"), ([(0, 10), (9, 20)], "overlap"), ([(20, 25)], "lasts 24.00 s"), ([(5, 4)], "at least 1 s")],
)
def test_unsound_parts_are_refused_and_nothing_is_split(whole, spans, problem):
    with pytest.raises(ValidationError, match=problem):
        split(whole, [Part(start_s=start, end_s=end, task="rest") for start, end in spans], by=None)

    assert Recording.objects.get().split_at is None


def test_neither_a_part_nor_a_split_whole_is_split_and_the_whole_is_not_analysed_again(whole):
    read_before = Recording.objects.get()
    part, _ = split_now(whole)

    for recording, problem in ((part, "is a part"), (read_before, "already split")):
        with pytest.raises(ValidationError, match=problem):
            split(recording, PARTS, by=None)
    assert correct(read_before, by=None).analysis is None
    whole.task = "rest"
    with pytest.raises(ValidationError, match="only its time"):
        correct(whole, by=None)


def test_parts_take_over_answers_and_exclusions_and_refuse_another_rate(clinic):
    said = {"rate_hz": 500, "unit": "mV", "exclusions": [{"span_s": [3.5, 4]}], "name": "a.csv"}
    whole = analysed(clinic.a.session, text_file("EMG left soleus"), **said)
    [part] = split_now(whole, [Part(start_s=3, end_s=6, task="contraction")])
    assert (part.channels[0]["n_samples"], part.exclusions) == (1500, [{"span_s": [0.5, 1], "index": None}])

    part.rate_hz = 250
    correct(part, by=None)
    run_jobs()
    assert "split at 500 Hz" in Recording.objects.get(pk=part.pk).analysis.message


def test_parts_keep_the_montage_of_the_whole_whatever_their_task(clinic):
    files = [text_file("Sensor A", "Sensor B", seed=seed) for seed in (1, 2)]
    first = analysed(clinic.a.session, files[0], task="rest", name="a.csv")
    first.rate_hz, first.channel_map = 500, [{"index": 0, "kind": "emg", "muscle": "soleus"}]
    correct_and_save_montage(first, by=None)

    whole = analysed(clinic.a.session, files[1], task="rest", name="b.csv")
    [part] = split_now(whole, [Part(start_s=1, end_s=5, task="finger_tapping")])
    assert (part.analysis.status, part.channels[0]["muscle"]) == ("done", "soleus")


def test_scores_follow_a_split_and_its_undoing_and_know_a_part_of_a_misfiled_file(clinic):
    add_cohort(clinic)
    add_active_model(clinic)
    whole = analysed(clinic.a.session, simulated_edf(seed=7, duration_s=8), task="contraction")

    def score():
        [found] = session_scores(clinic.a.session, clinic.manager)
        return found.probability, {*found.recordings, *(each.id for each in found.passed_over)}

    before = score()
    parts = split_now(whole, HALVES)
    assert score()[1] == {str(part.pk) for part in parts}
    assert [part.analysis.scores.count() for part in parts] == [1, 1]
    undo_split(whole, by=None)
    assert score() == before
    assert before[0] is not None

    learned = analysed(clinic.b.session, simulated_edf("pd", "contraction", 100))
    [part] = split_now(learned, HALVES[:1])
    assert part.analysis.scores.get().detail["withheld_code"] == "learned_under_another"


def test_undoing_takes_the_right_to_remove_the_parts_and_leaves_no_stray_file(
    clinic, whole, django_capture_on_commit_callbacks
):
    analysis = whole.analysis
    traces = [part.analysis.traces.name for part in split_now(whole, by=clinic.manager)]
    with pytest.raises(PermissionDenied, match="your own splits"):
        undo_split(whole, by=clinic.a.staff)

    with django_capture_on_commit_callbacks(execute=True):
        undo_split(whole, by=clinic.investigator)
    assert Recording.objects.get().analysis == analysis
    assert not any(map(default_storage.exists, traces))
    assert verify().faults == {}
    assert Event.objects.filter(action="unsplit", record_id=whole.pk).count() == 1


def test_locked_visit_is_neither_split_nor_joined(clinic, whole):
    other = analysed(clinic.a.session, simulated_edf(duration_s=8))
    split_now(whole)
    lock_session(clinic.a.session, by=None)

    with pytest.raises(LockedError):
        undo_split(whole, by=None)
    with pytest.raises(LockedError):
        split(other, HALVES, by=None)


def test_original_outlasts_a_part_and_goes_with_the_whole(whole, django_capture_on_commit_callbacks):
    first, last = split_now(whole)
    names = [whole.original.name, last.analysis.traces.name]
    with django_capture_on_commit_callbacks(execute=True):
        remove_recording(first, reason="The wrong stretch", by=None)
    assert verify().faults == {}
    with pytest.raises(ValidationError, match="last part"):
        remove_recording(last, reason="Also wrong", by=None)

    with django_capture_on_commit_callbacks(execute=True):
        remove_recording(whole, reason="Another subject's", by=None)
    assert not Recording.objects.exists()
    assert not any(map(default_storage.exists, names))


def test_withdrawal_erases_the_whole_and_its_parts(clinic, whole, django_capture_on_commit_callbacks):
    names = [whole.original.name, whole.analysis.traces.name, *(part.analysis.traces.name for part in split_now(whole))]
    with django_capture_on_commit_callbacks(execute=True):
        withdraw(clinic.a.subject, confirmation=clinic.a.subject.code, by=None)

    assert not Recording.objects.exists()
    assert not any(map(default_storage.exists, names))
    assert Event.objects.get(action="split").details == {}


def test_export_holds_each_part_with_its_own_samples_and_not_the_whole(clinic, whole):
    split_now(whole)
    files = files_of(exported(clinic.study, "bids"))

    rows = [(row["task"], float(row["offset_s"]), row["whole_id"]) for row in table(files, "recordings.csv")]
    assert rows == [("rest", 0, str(whole.pk)), ("arms_out", 12, str(whole.pk))]
    assert [row["acq_time"][11:19] for row in table(files, "scans.tsv")] == ["14:00:00", "14:00:12"]
    [written] = [content for name, content in files.items() if name.endswith("armsout_run-01_emg.bdf")]
    uploaded = edfio.read_edf(io.BytesIO(marked_edf())).signals[0].data
    assert np.allclose(edfio.read_bdf(io.BytesIO(written)).signals[0].data, uploaded[12_000:22_000], atol=0.01)


def test_importing_a_split_file_again_adds_nothing(clinic, tmp_path):
    (tmp_path / "all.edf").write_bytes(marked_edf())
    (manifest := tmp_path / "manifest.csv").write_text("file,subject,task\nall.edf,S1,other\n")
    how = {"study": clinic.study, "by": clinic.a.staff, "options": Options()}
    given = ImportFiles(manifest=manifest, recordings=tmp_path)
    [first] = import_now(given, **how)
    run_jobs()
    split_now(first.recording)
    lock_session(first.recording.session, by=None)

    [again] = import_now(given, **how)
    assert (again.duplicate, again.recording, Recording.objects.count()) == (True, first.recording, 3)
