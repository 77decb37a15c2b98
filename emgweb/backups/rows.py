"""A table's rows as JSON values and back, the same on either database.

Django's own fixtures would not do: they cut times to milliseconds, send signals, and confuse JSON's null with SQL's.
"""

from base64 import b64encode
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from datetime import timedelta
from itertools import islice
from typing import Any

from django.db import connection, transaction
from django.db.models import AutoField, Field, JSONField, Model, TextField
from django.db.models.functions import Cast
from django.utils.duration import duration_iso_string

_BATCH = 100  # An analysis's row can be large.


@contextmanager
def snapshot() -> Iterator[None]:
    """Every query within sees the database as the first one did. Writers are not held up."""
    if connection.vendor == "postgresql":
        with transaction.atomic():
            _execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
            yield
    else:
        _execute("BEGIN DEFERRED")  # `atomic` would take the write lock.
        try:
            yield
        finally:
            _execute("ROLLBACK")


def columns_of(model: type[Model]) -> dict[str, Field]:
    return {field.attname: field for field in model._meta.local_concrete_fields if not field.generated}


def read_rows(model: type[Model]) -> Iterator[list[Any]]:
    """In the order of `columns_of`. A JSON column gives its text."""
    columns = (
        Cast(key, TextField()) if isinstance(each, JSONField) else key for key, each in columns_of(model).items()
    )
    for row in model._base_manager.order_by("pk").values_list(*columns).iterator(_BATCH):
        yield [_plain(value) for value in row]


def replace_rows(model: type[Model], rows: Iterable[dict[str, Any]]) -> None:
    """In plain SQL, so that nothing is stamped with the time. Foreign keys are checked when the transaction ends."""
    columns, quote = columns_of(model), connection.ops.quote_name
    table, names = quote(model._meta.db_table), ", ".join(quote(str(field.column)) for field in columns.values())
    values = ([_for_database(field, row[name]) for name, field in columns.items()] for row in rows)
    with connection.cursor() as cursor:
        cursor.execute(f"DELETE FROM {table}")
        while batch := list(islice(values, _BATCH)):
            cursor.executemany(f"INSERT INTO {table} ({names}) VALUES ({', '.join(['%s'] * len(columns))})", batch)


def last_id(model: type[Model]) -> int | None:
    table, key = model._meta.db_table, model._meta.pk
    if not isinstance(key, AutoField):
        return None
    if connection.vendor == "postgresql":
        return _execute("SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, %s)::regclass)", table, key.column)
    return _execute("SELECT max(seq) FROM sqlite_sequence WHERE name = %s", table) or None


def set_last_id(model: type[Model], value: int) -> None:
    table = model._meta.db_table
    if connection.vendor == "postgresql":
        _execute("SELECT setval(pg_get_serial_sequence(%s, %s), %s)", table, model._meta.pk.column, value)
    else:
        _execute("DELETE FROM sqlite_sequence WHERE name = %s", table)
        _execute("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", table, value)


def _execute(statement: str, *parameters: Any) -> Any:
    with connection.cursor() as cursor:
        cursor.execute(statement, parameters)
        return cursor.fetchone()[0] if cursor.description else None


def _plain(value: object) -> object:
    """What the field's `to_python` reads back without loss."""
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, bytes | memoryview):
        return b64encode(value).decode()
    return duration_iso_string(value) if isinstance(value, timedelta) else str(value)


def _for_database(field: Field, value: object) -> Any:
    if value is None or isinstance(field, JSONField):
        return value
    return field.get_db_prep_save(field.to_python(value), connection)
