"""Two people who edit one record. A record's version is its `updated_at`."""

from collections.abc import Sequence
from datetime import datetime

from django.core.exceptions import ValidationError
from django.utils import timezone

from emgweb.audit.models import Event
from emgweb.base.record import Record


class ConflictError(ValidationError):
    """`current` is the record as stored, and `events` are the changes that the author has not seen, oldest first."""

    def __init__(self, current: Record, events: Sequence[Event]) -> None:
        who = " and ".join(dict.fromkeys(event.who for event in events)) or "Someone"
        problem = f"{who} changed this while you were editing it, so nothing was saved. Check it, then save again."
        super().__init__(problem, code="conflict")
        self.current, self.events = current, events


def version_of(record: Record) -> str:
    return record.updated_at.isoformat().replace("+00:00", "Z")


def based_on(record: Record, version: str) -> None:
    """Say which version the author saw. Without this, it is the one that `record` was read as."""
    try:
        moment = datetime.fromisoformat(version.removeprefix("W/").strip('"'))
    except ValueError:
        moment = None
    if moment is None or timezone.is_naive(moment) or not 1900 <= moment.year <= 2200:
        raise ValidationError("This is no version. Give the record's updated_at exactly as you read it.")
    record.updated_at = moment


def refuse_stale(record: Record, stored: Record) -> None:
    """An analysis that was queued meanwhile moves the version too, but is nobody's edit and so no conflict."""
    if record.updated_at == stored.updated_at:
        return
    since = Event.objects.filter(record_id=record.pk, created_at__gt=record.updated_at)
    unseen = list(since.filter(action__in=("changed", "locked", "unlocked", "split", "unsplit")).order_by("created_at"))
    if unseen or not stored.created_at <= record.updated_at < stored.updated_at:
        raise ConflictError(stored, unseen)
