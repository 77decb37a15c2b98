"""Waking a worker for a job."""

import logging
import time
from datetime import timedelta

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from emgweb.celery import GRACE_S, TIME_LIMITS_S, app
from emgweb.jobs.models import Job, Status

logger = logging.getLogger(__name__)

RUN_TASK = "emgweb.run_job"
_LONGEST_WAIT = timedelta(minutes=10)
_HANGING_S = 1
_SHUN_S = 30
_shunned_until = 0.0


def publish_on_commit(job: Job) -> None:
    """Once the broker has hung, requests leave publishing to the sweeper for a while, and do not each wait for it."""
    transaction.on_commit(lambda: time.monotonic() < _shunned_until or publish(job), robust=True)


def publish(job: Job) -> bool:
    """Whether the broker took the message. If not, the job stays due, and the sweeper tries again."""
    global _shunned_until
    limit_s, began = TIME_LIMITS_S[job.queue], time.monotonic()
    try:
        app.send_task(
            RUN_TASK,
            (job._meta.label, str(job.pk)),
            queue=job.queue,
            soft_time_limit=limit_s,
            time_limit=limit_s + GRACE_S,
        )
    except Exception as error:  # Each transport has errors of its own, and none may cost an upload.
        logger.warning("The broker did not take %s %s: %s", job._meta.label, job.pk, type(error).__name__)
        if time.monotonic() - began > _HANGING_S:
            _shunned_until = time.monotonic() + _SHUN_S
        return False
    _shunned_until = 0.0
    # The wait doubles each time, so that a long backlog does not fill the broker with copies.
    now = timezone.now()
    wait = min(max(now - job.created_at, timedelta(seconds=settings.JOB_SILENCE_S / 2)), _LONGEST_WAIT)
    type(job)._default_manager.filter(pk=job.pk, status=Status.QUEUED).update(due_at=now + wait)
    return True
