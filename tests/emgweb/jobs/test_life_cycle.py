import threading
import time
from datetime import timedelta

import pytest
from django import db
from django.utils import timezone
from kombu.exceptions import OperationalError

from emgweb.celery import app
from emgweb.exports.models import Export
from emgweb.imports.models import Import
from emgweb.jobs import life_cycle, publishing, sweeper
from emgweb.recordings import upload
from emgweb.recordings.models import Analysis
from emgweb.workflows import processing
from tests.clinic import add_recording


@pytest.fixture
def job(clinic):
    return add_recording(clinic.a.session).analysis


@pytest.fixture
def published(monkeypatch):
    ids = []
    monkeypatch.setattr(app, "send_task", lambda name, arguments, **_: ids.append(arguments[1]))
    return ids


def stored(job):
    return Analysis.objects.get(pk=job.pk)


def sweep_much_later():
    Analysis.objects.update(due_at=timezone.now() - timedelta(seconds=1))
    sweeper.sweep()


def failing_with(error):
    def fail(*_, **__):
        raise error

    return fail


def test_only_one_worker_gets_a_job(job):
    assert life_cycle.claim(Analysis, job.pk).attempts == 1
    assert life_cycle.claim(Analysis, job.pk) is None


def test_message_delivered_twice_gives_one_result(job):
    life_cycle.run(Analysis, job.pk)
    first = stored(job)
    life_cycle.run(Analysis, job.pk)

    assert (first.status, stored(job).attempts, stored(job).finished_at) == ("done", 1, first.finished_at)


def test_worker_that_was_given_up_on_can_write_nothing(job, published):
    slow = life_cycle.claim(Analysis, job.pk)
    sweep_much_later()
    life_cycle.claim(Analysis, job.pk)

    with pytest.raises(life_cycle.ClaimLostError):
        processing.process(slow)
    assert (stored(job).status, stored(job).results) == ("running", None)


def test_silent_job_is_published_again_and_given_up_after_three_attempts(job, published):
    for _ in range(3):
        assert life_cycle.claim(Analysis, job.pk)
        sweep_much_later()

    assert published == [str(job.pk)] * 2
    assert stored(job).status == "failed"
    assert "3 attempts" in stored(job).message


def test_job_is_left_alone_while_its_worker_or_its_message_is_fresh(job, published):
    sweeper.sweep()
    sweeper.sweep()
    life_cycle.claim(Analysis, job.pk)
    sweeper.sweep()

    assert published == [str(job.pk)]
    assert stored(job).status == "running"


def test_upload_is_accepted_while_the_broker_is_down(clinic, monkeypatch, django_capture_on_commit_callbacks):
    monkeypatch.setattr(app, "send_task", failing_with(OperationalError()))
    with django_capture_on_commit_callbacks(execute=True):
        job = add_recording(clinic.a.session).analysis

    assert stored(job).status == "queued"
    assert stored(job).due_at <= timezone.now()


def test_only_one_upload_waits_for_a_broker_that_hangs(clinic, monkeypatch, django_capture_on_commit_callbacks):
    tries = []

    def hang(*_, **__):
        tries.append(True)
        raise OperationalError

    monkeypatch.setattr(app, "send_task", hang)
    monkeypatch.setattr(publishing, "_HANGING_S", -1)
    monkeypatch.setattr(publishing, "_shunned_until", 0)
    with django_capture_on_commit_callbacks(execute=True):
        jobs = [add_recording(clinic.a.session, content).analysis for content in (b"1", b"2", b"3")]

    assert len(tries) == 1
    assert all(stored(job).due_at <= timezone.now() for job in jobs)


def test_upload_that_loses_the_database_leaves_no_file(clinic, monkeypatch, settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "files"
    monkeypatch.setattr(upload, "queue_analysis", failing_with(db.OperationalError()))

    with pytest.raises(db.OperationalError):
        add_recording(clinic.a.session)
    assert list(tmp_path.rglob("*.edf")) == []


def test_sweeper_goes_on_after_any_error(monkeypatch):
    stop, errors = threading.Event(), [KeyError(), OSError(), db.OperationalError()]

    def sweep():
        if errors:
            raise errors.pop()
        stop.set()

    monkeypatch.setattr(sweeper, "sweep", sweep)
    monkeypatch.setattr(sweeper, "SWEEP_EVERY_S", 0)
    thread = threading.Thread(target=sweeper.sweep_until, args=(stop,))
    thread.start()
    thread.join()

    assert stop.is_set()


def test_sweep_discards_old_imports_and_exports_but_not_every_time(clinic, monkeypatch):
    long_ago = timezone.now() - timedelta(days=30)
    Import.objects.create(study=clinic.study, started_by=clinic.manager)
    Import.objects.update(status="needs_input", updated_at=long_ago)
    Export.objects.create(
        study=clinic.study, deidentified=False, status="done", file="exports/old.zip", expires_at=long_ago
    )
    monkeypatch.setattr(sweeper, "_tidy_at", 0)
    sweeper.sweep()

    assert Import.objects.get().discarded_at
    assert not Export.objects.get().file

    Export.objects.update(file="exports/old.zip")
    sweeper.sweep()
    assert Export.objects.get().file


def test_fault_of_our_own_fails_the_job_without_showing_its_text(job, monkeypatch):
    monkeypatch.setattr(processing, "analyze", failing_with(KeyError("private")))
    life_cycle.run(Analysis, job.pk)

    assert stored(job).status == "failed"
    assert "KeyError" in stored(job).message
    assert "private" not in stored(job).message


def test_job_that_cannot_reach_its_files_is_tried_again(job, monkeypatch, published):
    with monkeypatch.context() as patch:
        patch.setattr(processing, "write_traces", failing_with(OSError(28, "No space left on device")))
        life_cycle.run(Analysis, job.pk)
    sweep_much_later()
    life_cycle.run(Analysis, job.pk)

    assert (stored(job).status, stored(job).attempts, stored(job).message) == ("done", 2, "")


@pytest.mark.django_db(transaction=True)
def test_heartbeat_moves_the_deadline_of_a_long_job(published, job, monkeypatch, settings):
    settings.JOB_SILENCE_S = 0.3
    moved = []

    def long_job(analysis):
        while stored(job).due_at == analysis.due_at:
            time.sleep(0.02)
        moved.append(stored(job).due_at - analysis.due_at)

    monkeypatch.setattr(processing, "process", long_job)
    life_cycle.run(Analysis, job.pk)

    assert moved[0] > timedelta(0)
