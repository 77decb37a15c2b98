"""A line in the log at the start and the end of each attempt at a job."""

import logging
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from django import db

from emgweb.jobs.models import Job, Status

logger = logging.getLogger("emgweb.operations.job_log")  # Administrators filter their logs by this name.


@contextmanager
def logged(job: Job) -> Iterator[None]:
    """The first line is all that is left of a job that kills its worker."""
    facts = {"job": str(job.pk), "kind": job._meta.model_name, "attempt": job.attempts}
    logger.info("job started", extra={"facts": facts})
    began = time.monotonic()
    try:
        yield
    finally:
        ending = {"duration_s": round(time.monotonic() - began, 3), "outcome": _outcome(job)}
        logger.info("job ended", extra={"facts": facts | ending})


def _outcome(job: Job) -> str:
    if job.committed:
        return job.status
    # The job in hand may claim an ending that was never committed, or lack one whose answer was lost.
    ended = (Status.DONE, Status.FAILED, Status.NEEDS_INPUT)
    row = type(job)._default_manager.filter(pk=job.pk, attempts=job.attempts, status__in=ended)
    with suppress(db.Error):
        for status in row.values_list("status", flat=True):
            return status
    return "interrupted"
