import io
import zipfile
from datetime import timedelta

import numpy as np
import pytest
import wfdb
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import transaction
from django.utils import timezone
from rest_framework.test import APIClient

from analysis.io import read
from analysis.io.containers import collection
from emgweb.audit.models import Event
from emgweb.imports.models import Import
from emgweb.imports.staging import discard_abandoned, discard_for_withdrawal
from emgweb.jobs import life_cycle
from emgweb.recordings.models import Recording
from emgweb.studies.models import Membership
from tests.clinic import simulated_edf

MANIFEST = "file,subject,task,recorded_at\nSmith.edf,p1,rest,03/04/2025 10:00"


def zipped(files):
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return SimpleUploadedFile("Smith.zip", packed.getvalue())


def table(text):
    return SimpleUploadedFile("Smith.csv", text.encode())


@pytest.fixture
def post(clinic, django_capture_on_commit_callbacks, monkeypatch):
    """As site A's staff. Gives the import as it stands once a worker has had it."""
    monkeypatch.setattr("emgweb.jobs.publishing.publish", lambda job: True)
    client = APIClient()
    client.force_authenticate(clinic.a.staff)

    def send(job=None, action="", **fields):
        path, body = (f"{job['id']}/{action}/", fields) if job else ("", {"study": clinic.study.pk, **fields})
        with django_capture_on_commit_callbacks(execute=True):
            answer = client.post(f"/api/v1/imports/{path}", body, format="multipart")
            if answer.status_code < 300:
                life_cycle.run(Import, answer.json()["id"])
                answer = client.get(f"/api/v1/imports/{answer.json()['id']}/")
        return answer.json()

    return send


def staged_names():
    return [file.name for job in Import.objects.all() for file in job.staged.values()]


def test_ambiguous_date_is_settled_and_the_import_leaves_no_file_or_name(post, clinic):
    job = post(manifest=table(MANIFEST), recordings=zipped({"batch/smith.EDF": simulated_edf()}))
    names = staged_names()
    assert (job["stage"], job["problems"][0]["settled_by"]) == ("problems", "date_order")
    assert post(job, "confirm")["code"]

    assert post(job, "check", date_order="day-first")["stage"] == "ready"
    assert not Recording.objects.exists()
    assert post(job, "confirm")["stage"] == post(job, "confirm")["stage"] == "done"

    recording = Recording.objects.get()
    assert (recording.started_at.month, recording.site, recording.uploaded_by) == (4, clinic.a.site, clinic.a.staff)
    assert len(names) == 2
    assert not any(map(default_storage.exists, names))
    assert "smith" not in str([list(kind.objects.values()) for kind in (Import, Recording, Event)]).lower()
    assert Event.objects.get(action="imported").subject_id == recording.session.subject_id


def test_sent_manifest_names_nothing_on_the_server(post, tmp_path):
    (secret := tmp_path / "secret.csv").write_text("1,2")
    rows = "".join(f"{name},p1,rest\n" for name in (secret, f"../../../..{secret}", "pyproject.toml"))
    job = post(manifest=table(f"file,subject,task\n{rows}"), recordings=zipped({"a.csv": "1"}))

    assert [(each["line"], "not among" in each["message"]) for each in job["problems"]] == [
        (n, True) for n in (2, 3, 4)
    ]


def test_archive_beyond_the_limit_is_one_problem(post, monkeypatch):
    monkeypatch.setattr(collection, "MAX_BYTES", 10)
    job = post(manifest=table(MANIFEST), recordings=zipped({"Smith.edf": "0" * 11}), date_order="day-first")

    assert [each["table"] for each in job["problems"]] == ["Recordings"]


def test_wfdb_record_in_a_folder_arrives_whole(post, tmp_path):
    samples = np.sin(np.arange(2000.0))[:, None]
    wfdb.wrsamp("r", fs=1000, units=["mV"], sig_name=["EMG"], p_signal=samples, fmt=["16"], write_dir=str(tmp_path))
    files = [SimpleUploadedFile(name, (tmp_path / name).read_bytes()) for name in ("r.hea", "r.dat")]
    manifest = table("file,subject,task\np1/r.hea,p1,rest")
    job = post(manifest=manifest, recordings=files, paths=["all/p1/r.hea", "all/p1/r.dat"])
    post(job, "confirm")

    assert len(read(Recording.objects.get().original.path, companions=False).channels[0].samples) == 2000


def test_bids_data_set_needs_no_manifest_and_is_not_added_twice(post, clinic):
    stem = "set/sub-1/ses-1/emg/sub-1_ses-1_task-walk10m"
    files = {
        "set/dataset_description.json": "{}",
        "set/participants.tsv": "participant_id\tcode\tgroup\tage\nsub-1\t'=p1\tpd\t70",
        "set/sub-1/sub-1_sessions.tsv": "session_id\tacq_time\tlabel\nses-1\t2025-03-04T10:00:00Z\tn/a\nses-2\tn/a\tn/a"
        "\nses-3\tn/a\tn/a",
        "set/sourcedata/doses.tsv": "participant_id\ttaken_at\tdrug\tamount_mg\nsub-1\t2025-03-04T09:00:00Z\tL\tn/a",
        "set/task-walk10m_emg.json": '{"EmgwebChannelMap": [{"index": 0, "side": "left"}]}',
        f"{stem}_emg.edf": simulated_edf(),
        f"{stem}_events.tsv": "onset\tduration\ttrial_type\n1\t0.5\tBAD_ACQ_SKIP",
    }
    for _ in range(2):
        assert post(post(recordings=zipped(files)), "confirm")["stage"] == "done"

    subject, recording = clinic.a.site.subjects.get(code="=p1"), Recording.objects.get()
    assert (subject.group, subject.birth_year, subject.sessions.count(), subject.doses.count()) == ("pd", 1955, 3, 1)
    assert (recording.task, recording.channel_map) == ("walk_10m", [{"index": 0, "side": "left"}])
    channel = read(recording.original.path).channels[0]
    assert np.isnan(channel.samples).sum() == round(channel.rate_hz / 2)


def test_what_changed_since_the_dry_run_stops_the_real_one(post, clinic):
    job = post(subjects=table("subject,sex\np1,f\np2,f"))
    clinic.a.site.subjects.create(code="p2", sex="m")

    assert post(job, "confirm")["stage"] == "problems"
    assert not clinic.a.site.subjects.filter(code="p1").exists()


def test_import_runs_with_the_rights_that_its_sender_has_by_then(post, clinic):
    job = post(subjects=table("subject\np1"))
    Import.objects.update(status="queued", confirmed_at=timezone.now())
    Membership.objects.filter(user=clinic.a.staff).delete()
    life_cycle.run(Import, job["id"])

    assert "no longer allows" in Import.objects.get().message


def test_abandoned_import_loses_its_files_and_findings(post, django_capture_on_commit_callbacks):
    post(subjects=table("subject,sex\np1,Smith"))
    (name,) = staged_names()
    discard_abandoned()
    assert Import.objects.get().problems

    Import.objects.update(updated_at=timezone.now() - timedelta(hours=25))
    with django_capture_on_commit_callbacks(execute=True):
        discard_abandoned()
    assert (Import.objects.get().problems, default_storage.exists(name)) == ([], False)


def test_withdrawal_discards_the_imports_that_could_hold_the_subject(post, clinic):
    post(subjects=table("subject\np1"))
    names = staged_names()

    with transaction.atomic():
        assert discard_for_withdrawal(clinic.b.subject) == []
        assert discard_for_withdrawal(clinic.a.subject) == names
    assert Import.objects.get().stage == "discarded"
