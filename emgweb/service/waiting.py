"""Waiting for workers and jobs at the command line."""

import time

from django.db.models import QuerySet
from tqdm import tqdm

from emgweb.celery import ANALYSIS_QUEUE
from emgweb.jobs.models import Status
from emgweb.operations.heartbeats import has_worker

_WORKER_WITHIN_S = 15


def wait_for_worker() -> None:
    """So that the first page does not say that none is running. Not for ever: with the broker down, none reports."""
    deadline = time.monotonic() + _WORKER_WITHIN_S
    while not has_worker(ANALYSIS_QUEUE) and time.monotonic() < deadline:
        time.sleep(0.1)


def wait_for_jobs(jobs: QuerySet, label: str) -> None:
    """Until none is queued or running, with a progress bar on a terminal."""
    pending = jobs.filter(status__in=(Status.QUEUED, Status.RUNNING))
    if not pending.exists():
        return
    total = jobs.count()
    with tqdm(desc=label, total=total, disable=None, bar_format="{l_bar}{bar}| {elapsed}") as bar:
        while progress := list(pending.values_list("progress", flat=True)):
            bar.update(max(0, total - len(progress) + sum(progress) - bar.n))
            time.sleep(0.2)
        bar.update(max(0, total - bar.n))
