"""Waking a worker for a job."""

import logging
from datetime import timedelta

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from emgweb.celery import GRACE_S, TIME_LIMITS_S, app
from emgweb.jobs.models import Job, Status

logger = logging.getLogger(__name__)

RUN_TASK = "emgweb.run_job"
_LONGEST_WAIT = timedelta(minutes=10)


def publish_on_commit(job: Job) -> None:
    transaction.on_commit(lambda: publish(job), robust=True)


def publish(job: Job) -> bool:
    """Whether the broker took the message. If not, the job stays due, and the sweeper tries again."""
    limit_s = TIME_LIMITS_S[job.queue]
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
        return False
    # The wait doubles each time, so that a long backlog does not fill the broker with copies.
    now = timezone.now()
    wait = min(max(now - job.created_at, timedelta(seconds=settings.JOB_SILENCE_S / 2)), _LONGEST_WAIT)
    type(job)._default_manager.filter(pk=job.pk, status=Status.QUEUED).update(due_at=now + wait)
    return True
