"""Publishing again what the broker lost, and taking back what a worker dropped."""

import logging
import threading
import time

from django import db
from django.apps import apps
from django.conf import settings
from django.utils import timezone

from emgweb.base.events import sweeping, tidying
from emgweb.celery import SWEEP_EVERY_S
from emgweb.jobs.models import Job, Status
from emgweb.jobs.publishing import publish

logger = logging.getLogger(__name__)

MOST_ATTEMPTS = 3
_TIDY_EVERY_S = 60
_tidy_at = 0.0


def job_types() -> list[type[Job]]:
    return [model for model in apps.get_models() if issubclass(model, Job)]


def sweep() -> None:
    """Safe to run anywhere, at any time, and several at once."""
    for job_type in job_types():
        _take_back_silent(job_type)
    sweeping.send(None)
    _publish_due()
    _tidy()


def sweep_until(stop: threading.Event) -> None:
    while not stop.is_set():
        try:
            sweep()
        except (db.OperationalError, db.InterfaceError) as error:
            logger.warning("The sweeper could not reach the database: %s", type(error).__name__)
            db.connection.close()
        except Exception:  # Nothing would start this thread again, and lost jobs would wait for ever.
            logger.exception("A sweep failed")
            db.connection.close()
        stop.wait(min(SWEEP_EVERY_S, settings.JOB_SILENCE_S / 4))


def make_all_due() -> None:
    """For a start after which no earlier worker or message can exist, so that there is nothing to wait for."""
    for job_type in job_types():
        job_type._default_manager.filter(status__in=(Status.QUEUED, Status.RUNNING)).update(due_at=timezone.now())


def _publish_due() -> None:
    for job_type in job_types():
        due = job_type._default_manager.filter(status=Status.QUEUED, due_at__lte=timezone.now())
        for job in due.only("created_at").order_by("created_at")[:1000]:
            if not publish(job):
                return


def _tidy() -> None:
    global _tidy_at
    if time.monotonic() >= _tidy_at:
        _tidy_at = time.monotonic() + _TIDY_EVERY_S
        tidying.send_robust(None)  # It logs a listener's error, and goes on to the next.


def _take_back_silent(job_type: type[Job]) -> None:
    now = timezone.now()
    silent = job_type._default_manager.filter(status=Status.RUNNING, due_at__lte=now)
    for job_id, attempts, message in silent.values_list("pk", "attempts", "message"):
        job = silent.filter(pk=job_id, attempts=attempts)
        if attempts < MOST_ATTEMPTS:
            job.update(status=Status.QUEUED, progress=0, updated_at=now)
        else:
            cause = message or "Its worker stopped without a word, perhaps from a crash or a lack of memory."
            reason = f"Given up after {attempts} attempts. {cause}"
            job.update(status=Status.FAILED, message=reason, finished_at=now, updated_at=now)
