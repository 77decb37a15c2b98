"""A job in a worker's hands: claim, heartbeat, finish.

The number of the attempt is the claim. A worker that was given up on finds the number changed, and can write nothing.
"""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import datetime, timedelta
from typing import TypeVar

from celery.exceptions import SoftTimeLimitExceeded
from django import db
from django.conf import settings
from django.db import transaction
from django.db.models import F, FileField, QuerySet
from django.utils import timezone
from django.utils.module_loading import import_string

from analysis.errors import InputError, NeedsInputError
from emgweb.base.storage import require_store
from emgweb.celery import RUNNERS, TIME_LIMITS_S
from emgweb.jobs.log import logged
from emgweb.jobs.models import Job, Status

logger = logging.getLogger(__name__)

J = TypeVar("J", bound=Job)


class ClaimLostError(Exception):
    """The job has gone to another worker, or has been deleted."""


def run(job_type: type[Job], job_id: str) -> None:
    """Do the job, unless another worker has it or it is over."""
    job = claim(job_type, job_id) if _store_is_there(job_type, job_id) else None
    if job is None:
        return
    with logged(job), _heartbeat(job), _leaving_no_stray_file(job), suppress(ClaimLostError):
        try:
            import_string(RUNNERS[job._meta.label])(job)
        except ClaimLostError:
            raise
        except (OSError, db.OperationalError, db.InterfaceError):
            logger.exception("%s %s could not reach its files or database", job._meta.label, job.pk)
            with suppress(db.Error):  # Then it goes silent, which comes to the same.
                _held(job).update(message="Its files or the database could not be reached.")
        except Exception as error:
            with finishing(job, *_outcome(job, error)):
                pass


def claim(job_type: type[J], job_id: str) -> J | None:
    now = timezone.now()
    rows = job_type._default_manager.filter(pk=job_id)
    with transaction.atomic():
        claimed = rows.filter(status=Status.QUEUED).update(
            status=Status.RUNNING, attempts=F("attempts") + 1, message="", started_at=now, due_at=_silent_at()
        )
        return rows.select_related().get() if claimed else None


@contextmanager
def finishing(job: Job, status: Status = Status.DONE, message: str = "") -> Iterator[None]:
    """Save the job as ended, in one transaction with whatever the block writes."""
    with transaction.atomic():
        if not _held(job).update(progress=1):  # This also locks the row.
            raise ClaimLostError
        job.status, job.message, job.progress, job.finished_at = status, message, 1, timezone.now()
        job.save()
        yield
    job.committed = True


def report_progress(job: Job, fraction: float) -> None:
    if fraction - job.progress >= 0.02:
        job.progress = fraction
        if not _held(job).update(progress=fraction):
            raise ClaimLostError


def _store_is_there(job_type: type[Job], job_id: str) -> bool:
    """If not, the job stays queued for the sweeper. An outage may outlast its attempts, and is no fault of its own."""
    try:
        require_store()
    except OSError:
        logger.warning("%s %s waits for the file store", job_type._meta.label, job_id)
        waiting = job_type._default_manager.filter(pk=job_id, status=Status.QUEUED)
        waiting.update(message="It waits for the file store, which cannot be reached.")
        return False
    return True


def _held(job: J) -> QuerySet[J]:
    return type(job)._default_manager.filter(pk=job.pk, status=Status.RUNNING, attempts=job.attempts)


def _silent_at() -> datetime:
    return timezone.now() + timedelta(seconds=settings.JOB_SILENCE_S)


def _outcome(job: Job, error: Exception) -> tuple[Status, str]:
    if isinstance(error, InputError):
        return Status.NEEDS_INPUT if isinstance(error, NeedsInputError) else Status.FAILED, str(error)
    if isinstance(error, SoftTimeLimitExceeded):
        return Status.FAILED, f"It was stopped after {TIME_LIMITS_S[job.queue] // 60} minutes."
    if isinstance(error, MemoryError):
        return Status.FAILED, "It needs more memory than the server has."
    logger.error("%s %s failed", job._meta.label, job.pk, exc_info=error)
    return Status.FAILED, f"emgweb itself failed ({type(error).__name__}). Give your administrator the id {job.pk}."


@contextmanager
def _leaving_no_stray_file(job: Job) -> Iterator[None]:
    """Delete what this attempt stored and its row does not name, as when the subject withdrew meanwhile."""
    before = {field.name: getattr(job, field.name).name for field in job._meta.fields if isinstance(field, FileField)}
    yield
    if job.committed:
        return
    for name, earlier in before.items():
        file = getattr(job, name)
        with suppress(db.Error, OSError):  # While the row cannot be read, the file may yet be its own.
            if (
                file
                and file.name != earlier
                and not type(job)._default_manager.filter(**{"pk": job.pk, name: file.name}).exists()
            ):
                file.delete(save=False)


@contextmanager
def _heartbeat(job: Job) -> Iterator[None]:
    over = threading.Event()

    def beat() -> None:
        while not over.wait(settings.JOB_SILENCE_S / 6):
            with suppress(db.Error):
                _held(job).update(due_at=_silent_at())
            db.connection.close()

    thread = threading.Thread(target=beat, name="heartbeat", daemon=True)
    thread.start()
    try:
        yield
    finally:
        over.set()
        thread.join()
