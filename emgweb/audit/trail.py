"""Writing to the audit trail. Record an event in the transaction that does the deed, so that both happen or neither."""

from collections.abc import Iterable, Mapping
from contextvars import ContextVar
from typing import Any, Literal
from uuid import UUID

from django.db.models import QuerySet
from django.http import HttpRequest

from emgweb.audit.models import Event
from emgweb.base.person import Person
from emgweb.base.record import Record

Changes = Mapping[str, list[Any]]
"""By field, its value before and after."""

TOKEN_CHARACTERS = 8
current_request: ContextVar[HttpRequest | None] = ContextVar("current_request", default=None)


def record_event(
    action: str,
    *,
    by: Person | None,
    study: Record | None,
    site: Record | None = None,
    subjects: Iterable[Record] = (),
    about: Record | None = None,
    changes: Changes | None = None,
    details: Mapping[str, Any] | None = None,
) -> None:
    """Add one event, or one for each of the subjects at that subject's own site.

    Withdrawal erases only the subject's own events, so `changes` and `details` must name no other subject.
    """
    places: list[tuple[UUID | None, UUID | None]]
    if isinstance(subjects, QuerySet):
        places = list(subjects.values_list("site", "pk"))
    else:
        places = [(subject.serializable_value("site"), subject.pk) for subject in subjects]
    shared = {
        **signature(by),
        "action": action,
        "study": study,
        "kind": kind_of(type(about)) if about else "",
        "record_id": about.pk if about else None,
        "changes": dict(changes or {}),
        "details": dict(details or {}),
    }
    places = list(dict.fromkeys(places)) or [(site.pk if site else None, None)]
    Event.objects.bulk_create((Event(site_id=at, subject_id=whose, **shared) for at, whose in places), batch_size=1000)


def record_on(
    record: Record, action: str, *, by: Person | None, changes: Changes | None = None, **details: Any
) -> None:
    """An event about one record, filed under that record's study, site and subject."""
    subject = subject_of(record)
    site = record if _is("site", type(record)) else getattr(record, "site", None)
    study = record if _is("study", type(record)) else getattr(site or record, "study", None)
    subjects = [subject] if subject else []
    record_event(
        action, by=by, study=study, site=site, subjects=subjects, about=record, changes=changes, details=details
    )


def signature(by: Person | None) -> dict[str, str]:
    token = getattr(current_request.get(), "auth", None)  # The API sets it on the request that it authenticates.
    return {"actor": by.get_username() if by else "", "token": getattr(token, "token_key", "")[:TOKEN_CHARACTERS]}


def kind_of(model: type[Record]) -> str:
    return str(model._meta.verbose_name)


def path_to_subject(model: type[Record]) -> list[str] | None:
    """The relations that lead from a record to its subject. None if it is no one subject's."""
    if _is("subject", model):
        return []
    parents: dict[str, Any] = {field.name: field.related_model for field in model._meta.fields if not field.null}
    for name in ("subject", "session", "recording"):
        if name in parents:
            return [name, *(path_to_subject(parents[name]) or [])]
    return None


def subject_of(record: Record) -> Record | None:
    path = path_to_subject(type(record))
    for name in path or ():
        record = getattr(record, name)
    return None if path is None else record


def _is(heading: Literal["study", "site", "subject"], model: type[Record]) -> bool:
    """The trail lies below the studies, and knows these three only as what its events are filed under."""
    return Event._meta.get_field(heading).related_model is model
