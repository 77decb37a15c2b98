"""The one Celery task. Its message names a row and carries nothing else."""

from importlib import import_module
from typing import Any

from celery.signals import worker_init
from django.apps import apps

from emgweb.celery import app
from emgweb.jobs.life_cycle import run
from emgweb.jobs.publishing import RUN_TASK
from emgweb.jobs.sweeper import job_types


@app.task(name=RUN_TASK)
def run_job(kind: str, job_id: str) -> None:
    run(apps.get_model(kind), job_id)


@worker_init.connect
def load_runners(**_: Any) -> None:
    """Import the scientific libraries once, before the pool forks, and not in each process's first job."""
    for job_type in job_types():
        import_module(job_type.runner.rpartition(".")[0])
