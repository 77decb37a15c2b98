"""Who belongs to a study, and until when."""

from datetime import datetime

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from emgweb.audit.trail import record_on
from emgweb.base.person import Person
from emgweb.studies.access import Right, require, visible
from emgweb.studies.conflicts import refuse_stale
from emgweb.studies.models import Membership, Role, Study


def managed_memberships(user: Person) -> QuerySet[Membership]:
    return Membership.objects.filter(study__in=visible(Study, user, Right.MANAGE)).select_related("user", "site")


def has_ended(membership: Membership) -> bool:
    return membership.ends_at is not None and membership.ends_at <= timezone.now()


@transaction.atomic
def set_end(membership: Membership, ends_at: datetime | None, *, by: Person) -> Membership:
    """None lets it run on. A time that has passed ends it now: the trail must not say that access ended earlier."""
    # The lock makes two managers who end each other take turns.
    require(by, Right.MANAGE, Study.objects.select_for_update().get(pk=membership.study_id))
    refuse_stale(membership, Membership.objects.get(pk=membership.pk))
    membership.refresh_from_db()
    before, now = membership.ends_at, timezone.now()
    if ends_at is not None:
        ends_at = max(ends_at, min(before or now, now))
        if before is None or ends_at < before:
            _keep_a_manager(membership)
    if ends_at != before:
        membership.ends_at = ends_at
        membership.save()
        changes = {"ends_at": [before, ends_at]}
        record_on(membership, "changed", by=by, changes=changes, account=membership.user.username)
    return membership


def _keep_a_manager(leaving: Membership) -> None:
    lasting = leaving.study.memberships.filter(role=Role.MANAGER, ends_at=None, user__is_active=True)
    if leaving.role == Role.MANAGER and not lasting.exclude(pk=leaving.pk).exists():
        raise ValidationError("This would leave the study without a manager. First add one with no end date.")
