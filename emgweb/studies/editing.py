"""The one way in which pages, API and commands write a study's records."""

from datetime import datetime
from typing import Any

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import IntegrityError, transaction
from django.db.models import DateTimeField
from django.utils import timezone

from emgweb.audit.changes import changes_between
from emgweb.audit.trail import record_on
from emgweb.base.person import Person
from emgweb.base.record import Record
from emgweb.studies.access import R, Right, require
from emgweb.studies.blinding import keep_group
from emgweb.studies.conflicts import refuse_stale
from emgweb.studies.locking import refuse_locked
from emgweb.studies.models import Session, Site, Study

Author = Person | None
"""Who writes. None is a command run on the server itself, which may do anything."""


def save_record(record: R, *, by: Author) -> R:
    """Check the author's right, read typed times in the site's zone, validate and save.

    The change goes on the audit trail. Raises Django's `PermissionDenied` or `ValidationError`, of which
    `LockedError` and `ConflictError` are kinds.
    """
    if by is not None:
        _require_right(record, by)
        keep_group(record, by)
    try:
        with transaction.atomic():
            _write(record, by)
    except IntegrityError:
        _validate(record)  # Someone else got there first: this names the clash.
        raise
    return record


def delete_record(record: Record, *, by: Author, **details: Any) -> None:
    """The trail keeps its values. Call it in a transaction, once the author's right is checked."""
    record_on(record, "deleted", by=by, changes=changes_between(record, None), **details)
    record.delete()


def _write(record: Record, by: Author) -> None:
    if session := _stored_session_of(record):
        refuse_locked(session)
    stored = None if record._state.adding else held(record)
    if stored:
        _refuse_moves(record, stored)
    _localize(record)
    _validate(record)
    if changes := changes_between(stored, record):
        if stored:
            refuse_stale(record, stored)
        # First, so that the event is no later than the version that it leads to.
        record_on(record, "changed" if stored else "created", by=by, changes=changes)
    record.save()


def _stored_session_of(record: Record) -> Session | None:
    session = record if isinstance(record, Session) else getattr(record, "session", None)
    return session if session and not session._state.adding else None


def held(record: R) -> R:
    """As it is stored, and locked until the transaction ends."""
    stored = type(record)._default_manager.select_for_update(no_key=True).filter(pk=record.pk).first()
    if stored is None:
        raise ValidationError("This was deleted while you were editing it.")
    return stored


def _validate(record: Record) -> None:
    # A field that only emgweb sets may still be empty, but its constraints hold all the same.
    record.full_clean([field.name for field in record._meta.fields if not field.editable], validate_constraints=False)
    record.validate_constraints()


def _require_right(record: Record, user: Person) -> None:
    if isinstance(record, Study) and record._state.adding:
        if not user.is_superuser:
            raise PermissionDenied("Only an administrator can create a study.")
    elif isinstance(record, Study):
        require(user, Right.MANAGE, record)
    elif site := _site_of(record):
        require(user, Right.ENTER_DATA, site)
    else:
        require(user, Right.MANAGE, record.study)  # type: ignore[attr-defined]


def _site_of(record: Record) -> Site | None:
    """The site whose data the record is. Sites and memberships are the study's own business."""
    return record.site if record.site_lookup and not isinstance(record, Site) else None  # type: ignore[attr-defined]


def _refuse_moves(record: Record, stored: Record) -> None:
    moved = [name for name in record.fixed_fields if stored.serializable_value(name) != record.serializable_value(name)]
    if moved:
        raise ValidationError(dict.fromkeys(moved, "This cannot be changed once it is set."))


def _localize(record: Record) -> None:
    site = _site_of(record)
    for field in record._meta.fields:
        moment = getattr(record, field.name) if isinstance(field, DateTimeField) else None
        if site and isinstance(moment, datetime) and timezone.is_naive(moment):
            try:
                setattr(record, field.name, site.localize(moment))
            except ValidationError as error:
                raise ValidationError({field.name: error}) from None
