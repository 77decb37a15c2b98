import time
from datetime import timedelta

import pytest
from django.utils import timezone
from kombu.exceptions import OperationalError

from emgweb.celery import app
from emgweb.jobs import life_cycle, sweeper
from emgweb.recordings import processing
from emgweb.recordings.models import Analysis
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
