"""The Celery tasks. A job's message names a row and carries nothing else."""

import gc
from importlib import import_module
from typing import Any

from celery.signals import heartbeat_sent, worker_init
from django import db
from django.apps import apps
from django.conf import settings

from emgweb.celery import RUNNERS, SWEEP_TASK, app
from emgweb.jobs.life_cycle import run
from emgweb.jobs.publishing import RUN_TASK
from emgweb.jobs.sweeper import sweep


@app.task(name=RUN_TASK)
def run_job(kind: str, job_id: str) -> None:
    db.close_old_connections()
    run(apps.get_model(kind), job_id)


@app.task(name=SWEEP_TASK)
def run_sweep() -> None:
    db.close_old_connections()  # Beat has no request or job after which Django would drop a broken one.
    sweep()
    mark_alive()


@heartbeat_sent.connect
def mark_alive(**_: Any) -> None:
    """A container's health check looks at this file's age."""
    (settings.DATA_DIR / "alive").touch()


@worker_init.connect
def load_runners(**_: Any) -> None:
    """Import the scientific libraries once, before the pool forks, and not in each process's first job."""
    for runner in RUNNERS.values():
        import_module(runner.rpartition(".")[0])
    gc.freeze()  # Else each full collection walks those libraries, and copies their shared pages into every process.
