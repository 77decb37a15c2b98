"""Who is alive. It goes through the database, since the embedded broker cannot ask its workers."""

from collections.abc import Iterable
from datetime import datetime, timedelta

from django.db.models import QuerySet
from django.dispatch import receiver
from django.utils import timezone

from emgweb import VERSION
from emgweb.base.events import sweeping
from emgweb.operations.models import SWEEPER, Heartbeat

BEAT_EVERY_S = 10
SILENCE = timedelta(seconds=45)
"""After this, a process counts as gone. It outlasts a wait for SQLite's write lock."""


def beat(name: str, duties: Iterable[str], *, slots: int, started_at: datetime) -> None:
    facts = {"slots": slots, "version": VERSION, "started_at": started_at, "seen_at": timezone.now()}
    Heartbeat.objects.bulk_create(
        [Heartbeat(duty=duty, name=name, **facts) for duty in duties],
        update_conflicts=True,
        unique_fields=("duty", "name"),
        update_fields=list(facts),
    )


@receiver(sweeping)
def note_sweep(**_: object) -> None:
    """All sweepers share one row: what matters is that one of them got through."""
    beat(SWEEPER, [SWEEPER], slots=1, started_at=timezone.now())


def sign_off(name: str) -> None:
    Heartbeat.objects.filter(name=name).delete()


def forget_dead_workers() -> None:
    """One that was killed could not sign off. One that was only slow writes its row again."""
    Heartbeat.objects.exclude(duty=SWEEPER).filter(seen_at__lt=timezone.now() - SILENCE).delete()


def alive() -> QuerySet[Heartbeat]:
    return Heartbeat.objects.filter(seen_at__gte=timezone.now() - SILENCE)


def has_worker(queue: str) -> bool:
    return alive().filter(duty=queue).exists()
