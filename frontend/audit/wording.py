"""An event's changes and details in words."""

import json
from dataclasses import dataclass
from datetime import datetime
from typing import Any
from zoneinfo import ZoneInfo

from django.apps import apps
from django.db.models import DateTimeField, Field
from django.utils.text import Truncator, capfirst

from emgweb.audit.models import Event
from emgweb.audit.trail import kind_of
from emgweb.base.record import Record

_LONGEST = 300


@dataclass(frozen=True)
class Change:
    name: str
    label: str
    before: str
    after: str


def changes_of(event: Event, zone: ZoneInfo) -> list[Change]:
    models = (model for model in apps.get_models() if issubclass(model, Record) and kind_of(model) == event.kind)
    fields = {field.name: field for model in models for field in model._meta.fields}
    changes = []
    for name, values in event.changes.items():
        field = fields.get(name)
        if field and field.is_relation and name in ("study", "subject", "session"):
            continue  # It never changes, and the event is filed under it.
        label = str(capfirst(field.verbose_name if field else name))
        changes.append(Change(name, label, *(in_words(_typed(value, field, zone)) for value in values)))
    return changes


def in_words(value: Any) -> str:
    if value in (None, "", []):
        return "empty"
    return Truncator(value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)).chars(_LONGEST)


def to_the_second(moment: datetime, zone: ZoneInfo) -> str:
    return f"{moment.astimezone(zone):%Y-%m-%d %H:%M:%S %Z}"


def _typed(value: Any, field: Field | None, zone: ZoneInfo) -> Any:
    if value and isinstance(field, DateTimeField):
        return to_the_second(datetime.fromisoformat(value), zone)
    return str(dict(field.flatchoices).get(value, value)) if field and field.choices and value is not None else value
