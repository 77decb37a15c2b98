"""Waiting for jobs at the command line."""

import time

from django.db.models import QuerySet
from tqdm import tqdm

from emgweb.jobs.models import Status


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
