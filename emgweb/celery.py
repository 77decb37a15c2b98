"""The Celery app and its whole task policy."""

import os
from pathlib import Path
from typing import Any

from celery import Celery
from django.conf import settings

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "emgweb.settings")

ANALYSIS_QUEUE = "analysis"
TRAINING_QUEUE = "training"
TIME_LIMITS_S = {ANALYSIS_QUEUE: 30 * 60, TRAINING_QUEUE: 4 * 3600}
GRACE_S = 60
"""From the soft time limit, which lets a job say why it ends, to the hard one, which kills it."""
SWEEP_TASK = "emgweb.sweep"
SWEEP_EVERY_S = 5
RUNNERS = {
    "recordings.Analysis": "emgweb.workflows.processing.process",
    "scoring.Model": "emgweb.scoring.training.train_model",
    "scoring.Activation": "emgweb.scoring.activation.score_earlier_recordings",
    "evaluations.Evaluation": "emgweb.evaluations.job.work",
    "imports.Import": "emgweb.imports.job.work",
    "exports.Export": "emgweb.exports.building.build",
}
"""By the label that a message names, the function that takes the job and ends it with `finishing`.

As paths, so that only workers load them, and so that a job's work can lie in a higher layer than its row.
"""


def embedded_broker_path() -> Path:
    return settings.DATA_DIR / "broker.sqlite3"


def _redis() -> dict[str, Any]:
    return {
        "broker_url": settings.REDIS_URL,
        "broker_transport_options": {
            "visibility_timeout": max(TIME_LIMITS_S.values()) + 2 * GRACE_S,
            # Without these, a frozen Redis hangs the upload that publishes to it.
            "socket_timeout": 2,
            "socket_connect_timeout": 2,
            "max_retries": 0,
        },
        "worker_prefetch_multiplier": 1,
    }


def _embedded() -> dict[str, Any]:
    from kombu.transport.sqlalchemy import Transport

    Transport.polling_interval = 0.1  # As an option it would be handed on to SQLAlchemy, which rejects it.
    return {
        "broker_url": f"sqla+sqlite:///{embedded_broker_path()}",
        "broker_transport_options": {"connect_args": {"timeout": 20}, "max_retries": 0},
        # A polling worker settles its acks only every two seconds, so any limit would stall it. Each queue has
        # one worker, so there is no other to be fair to.
        "worker_prefetch_multiplier": 0,
        "worker_enable_remote_control": False,
    }


def _configuration() -> dict[str, Any]:
    return (_redis() if settings.REDIS_URL else _embedded()) | {
        "imports": ["emgweb.jobs.tasks"],
        "accept_content": ["json"],
        "task_ignore_result": True,
        "task_default_queue": ANALYSIS_QUEUE,
        # A job whose worker died is retried by the sweeper, which counts. Rejecting it would loop for ever.
        "task_acks_late": True,
        "task_reject_on_worker_lost": False,
        "task_publish_retry": False,
        "broker_connection_retry_on_startup": True,
        "broker_connection_max_retries": None,
        "worker_cancel_long_running_tasks_on_connection_loss": False,
        "worker_hijack_root_logger": False,
        # Celery would connect to the database anew for each job. `run_job` drops a broken or old connection itself.
        "CELERY_DB_REUSE_MAX": 1000,
        "beat_scheduler": "emgweb.jobs.beat:InPlaceScheduler",
        "beat_schedule": {"sweep": {"task": SWEEP_TASK, "schedule": SWEEP_EVERY_S}},
    }


app = Celery("emgweb")
app.add_defaults(_configuration)
