"""How the installation stands now, for the status page and the metrics. It holds nothing about a study or a person."""

import platform
import shutil
import sqlite3
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass
from datetime import datetime, timedelta
from importlib.metadata import version
from pathlib import Path
from uuid import UUID

import redis
from django.conf import settings
from django.core.files.storage import FileSystemStorage, storages
from django.db import connection
from django.db.models import Count, Min, Q
from django.utils import timezone

from emgweb.base.volume import require_mounted
from emgweb.celery import TIME_LIMITS_S, embedded_broker_path
from emgweb.jobs.models import Status
from emgweb.jobs.sweeper import job_types
from emgweb.operations import heartbeats
from emgweb.operations.models import SWEEPER, Heartbeat

RECENT = timedelta(hours=24)
MOST_FAILURES = 20
_PATIENCE_S = 2


@dataclass(frozen=True)
class Worker:
    name: str
    queue: str
    slots: int
    version: str
    started_at: datetime
    silent_s: float


@dataclass(frozen=True)
class Queue:
    name: str
    workers: int
    slots: int
    queued: int
    running: int
    oldest_s: float
    """How long the job that has waited longest has done so; 0 if none waits."""
    recently_failed: int


@dataclass(frozen=True)
class Failure:
    kind: str
    id: UUID
    attempts: int
    at: datetime


@dataclass(frozen=True)
class Disk:
    free_bytes: int
    total_bytes: int

    @property
    def low(self) -> bool:
        """No room for the largest upload and what its analysis stores."""
        return self.free_bytes < 2 * settings.MAX_UPLOAD_BYTES


@dataclass(frozen=True)
class Standing:
    workers: Sequence[Worker]
    queues: Sequence[Queue]
    failures: Sequence[Failure]
    """The newest of the recent ones."""
    since_sweep_s: float | None
    database: str
    broker: str
    broker_reachable: bool
    store_is_disk: bool
    disk: Disk | None
    """None too if the disk does not answer."""
    versions: Mapping[str, str]

    @property
    def sweeper_alive(self) -> bool:
        return self.since_sweep_s is not None and self.since_sweep_s <= heartbeats.SILENCE.total_seconds()


def current_standing() -> Standing:
    """Its queries read only pending and failed jobs, by their index. Without the database it raises `db.Error`."""
    now = timezone.now()
    workers = [
        Worker(row.name, row.duty, row.slots, row.version, row.started_at, _since(row.seen_at, now))
        for row in heartbeats.alive().exclude(duty=SWEEPER).order_by("duty", "name")
    ]
    sweep = Heartbeat.objects.filter(duty=SWEEPER).first()
    store = storages["default"]
    libraries = {name: version(name) for name in ("emgweb", "Django", "Celery", "NumPy", "SciPy")}
    return Standing(
        workers=workers,
        queues=[_queue(name, [each for each in workers if each.queue == name], now) for name in TIME_LIMITS_S],
        failures=sorted(_failures(now), key=lambda each: each.at, reverse=True)[:MOST_FAILURES],
        since_sweep_s=_since(sweep.seen_at, now) if sweep else None,
        database=f"{connection.display_name} {'.'.join(map(str, connection.get_database_version()))}",
        broker="Redis" if settings.REDIS_URL else "Embedded",
        broker_reachable=_broker_answers(),
        store_is_disk=isinstance(store, FileSystemStorage),
        disk=_disk(Path(store.location)) if isinstance(store, FileSystemStorage) else None,
        versions=libraries | {"Python": platform.python_version()},
    )


def _since(moment: datetime, now: datetime) -> float:
    return max(0, (now - moment).total_seconds())


def _recently_failed(now: datetime) -> Q:
    return Q(status=Status.FAILED, finished_at__gte=now - RECENT)


def _queue(name: str, workers: Sequence[Worker], now: datetime) -> Queue:
    queued = Q(status=Status.QUEUED)
    kinds = [
        kind._default_manager.filter(status__in=(Status.QUEUED, Status.RUNNING, Status.FAILED)).aggregate(
            queued=Count("pk", filter=queued),
            running=Count("pk", filter=Q(status=Status.RUNNING)),
            failed=Count("pk", filter=_recently_failed(now)),
            oldest=Min("updated_at", filter=queued),  # Not its creation: an import is queued again when confirmed.
        )
        for kind in job_types()
        if kind.queue == name
    ]
    return Queue(
        name=name,
        workers=len(workers),
        slots=sum(worker.slots for worker in workers),
        queued=sum(kind["queued"] for kind in kinds),
        running=sum(kind["running"] for kind in kinds),
        oldest_s=max(_since(kind["oldest"] or now, now) for kind in kinds),
        recently_failed=sum(kind["failed"] for kind in kinds),
    )


def _failures(now: datetime) -> Iterator[Failure]:
    for kind in job_types():
        newest = kind._default_manager.filter(_recently_failed(now)).order_by("-finished_at")
        for job in newest.only("attempts", "finished_at")[:MOST_FAILURES]:
            yield Failure(str(kind._meta.model_name), job.pk, job.attempts, job.finished_at or now)


def _broker_answers() -> bool:
    try:
        if settings.REDIS_URL:
            patience = {"socket_timeout": _PATIENCE_S, "socket_connect_timeout": _PATIENCE_S}
            with redis.from_url(settings.REDIS_URL, **patience) as client:
                client.ping()
        else:
            address = f"{embedded_broker_path().absolute().as_uri()}?mode=rw"  # So that asking does not create it.
            with closing(sqlite3.connect(address, uri=True, timeout=_PATIENCE_S)) as broker:
                broker.execute("SELECT 1 FROM kombu_queue")
    except (redis.RedisError, sqlite3.Error):
        return False
    return True


def _disk(folder: Path) -> Disk | None:
    try:
        require_mounted(folder)
        usage = shutil.disk_usage(folder if folder.exists() else folder.parent)  # The first upload creates it.
    except OSError:
        return None
    return Disk(usage.free, usage.total)
