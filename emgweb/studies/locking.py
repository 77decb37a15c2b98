"""A locked session is final: neither it nor its recordings change until someone unlocks it and says why."""

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone

from emgweb.audit.trail import record_on
from emgweb.base.person import Person
from emgweb.jobs.models import Status
from emgweb.studies.access import Right, require
from emgweb.studies.models import Session

LOCK = Right.TRAIN
"""Managers and investigators. Those who enter the data do not reopen it themselves."""
LONGEST_REASON = 500


class LockedError(ValidationError):
    def __init__(self) -> None:
        super().__init__("The session is locked. Ask a manager or an investigator to unlock it.", code="locked")


def refuse_locked(session: Session) -> None:
    """Call it in the transaction that writes. It holds the session's row, so that no lock slips in between."""
    if _held(session).locked_at:
        raise LockedError


@transaction.atomic
def lock_session(session: Session, *, by: Person | None) -> Session:
    if by is not None:
        require(by, LOCK, session)
    session = _held(session)
    if session.locked_at:
        return session
    if session.recordings.filter(analysis__status__in=(Status.QUEUED, Status.RUNNING)).exists():
        raise ValidationError("One of its recordings is still being analysed. Lock the session once that has ended.")
    session.locked_at = timezone.now()
    record_on(session, "locked", by=by)
    session.save()
    return session


@transaction.atomic
def unlock_session(session: Session, *, reason: str, by: Person | None) -> Session:
    if by is not None:
        require(by, LOCK, session)
    reason = checked_reason(reason)
    session = _held(session)
    if session.locked_at:
        session.locked_at = None
        record_on(session, "unlocked", by=by, reason=reason)
        session.save()
    return session


def checked_reason(reason: str) -> str:
    if not 0 < len(reason.strip()) <= LONGEST_REASON:
        raise ValidationError({"reason": f"Say why, in at most {LONGEST_REASON} characters."})
    return reason.strip()


def _held(session: Session) -> Session:
    held = Session.objects.select_for_update(no_key=True).filter(pk=session.pk).first()
    if held is None:
        raise ValidationError("The session no longer exists: it was removed, or its subject was withdrawn.")
    return held
