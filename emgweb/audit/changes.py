"""What a save changes, in the form in which the trail keeps it."""

from datetime import UTC, date, datetime
from typing import Any
from uuid import UUID

from django.db.models import Field

from emgweb.base.record import Record


def changes_between(before: Record | None, after: Record | None) -> dict[str, list[Any]]:
    """By field that people edit, its value before and after. There is no `before` to a new record."""
    record = after or before
    assert record is not None
    fields = [field for field in record._meta.fields if field.editable]
    # A renamed field keeps its column, and with it the name that the trail's earlier events have.
    pairs = {field.db_column or field.name: [_value(before, field), _value(after, field)] for field in fields}
    return {name: pair for name, pair in pairs.items() if pair[0] != pair[1]}


def _value(record: Record | None, field: Field) -> Any:
    value = field.value_from_object(record) if record else None
    if value in field.empty_values:
        return None
    if field.name in ("user", "own_task"):
        return str(getattr(record, field.name))
    if isinstance(value, datetime):
        return value.astimezone(UTC).isoformat()
    return str(value) if isinstance(value, UUID | date) else value
