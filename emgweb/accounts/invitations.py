"""The only way into a study, and after the first run the only way to an account."""

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone

from emgweb.accounts.memberships import has_ended
from emgweb.accounts.models import DeadLinkError, Invitation
from emgweb.accounts.passwords import create_user
from emgweb.accounts.second_factor import is_enrolled
from emgweb.audit.trail import Changes, record_on
from emgweb.base.person import Person
from emgweb.studies.access import Right, may, require, visible
from emgweb.studies.models import Membership, Study


def open_invitations(user: Person) -> QuerySet[Invitation]:
    return visible(Invitation, user, Right.MANAGE).filter(expires_at__gt=timezone.now()).select_related("site")


@transaction.atomic
def invite(invitation: Invitation, *, by: Person) -> str:
    """The path of its link."""
    require(by, Right.MANAGE, invitation.study)
    invitation.issued_by_id = by.pk
    invitation.clean_fields(exclude=["digest", "expires_at"])
    promised = Membership(study=invitation.study, site=invitation.site, role=invitation.role)
    promised.full_clean(exclude=["user"])
    if invitation.ends_at and invitation.ends_at <= timezone.now():
        raise ValidationError({"ends_at": "This lies in the past."})
    secret = invitation.issue()
    record_on(invitation, "invited", by=by, invitee=invitation.invitee, role=invitation.role, until=invitation.ends_at)
    return reverse("invitation", args=[secret])


@transaction.atomic
def cancel(invitation: Invitation, *, by: Person) -> None:
    require(by, Right.MANAGE, invitation.study)
    invitation.use_up()
    record_on(invitation, "cancelled", by=by, invitee=invitation.invitee)


def find_invitation(secret: str) -> Invitation:
    """It dies with its author's right, so a manager who leaves keeps no way back in."""
    invitation = Invitation.with_secret(secret)
    if not (invitation.issued_by and may(invitation.issued_by, Right.MANAGE, invitation.study)):
        raise DeadLinkError
    if invitation.ends_at and invitation.ends_at <= timezone.now():
        raise DeadLinkError
    return invitation


@transaction.atomic
def accept(secret: str, user: User, *, using_token: bool = False) -> Membership:
    """A membership that has ended is renewed. One that still runs is left alone, and the link unused."""
    invitation = find_invitation(secret)
    if using_token and invitation.study.requires_second_factor and not is_enrolled(user):
        raise ValidationError("This study requires a second factor. First set one up on your account page.")
    invitation.use_up()
    study = Study.objects.select_for_update().get(pk=invitation.study_id)
    earlier = study.memberships.filter(user=user, site=invitation.site).first()
    if earlier and not has_ended(earlier):
        raise ValidationError(f"You are already a member, as {earlier.get_role_display().lower()}.")
    membership = earlier or Membership(study=study, user=user, site=invitation.site)
    changes: Changes = {
        "role": [membership.role or None, invitation.role],
        "ends_at": [membership.ends_at, invitation.ends_at],
    }
    membership.role, membership.ends_at = invitation.role, invitation.ends_at
    membership.save()
    record_on(membership, "joined", by=user, changes=changes, invitee=invitation.invitee)
    return membership


@transaction.atomic
def accept_as_new_user(secret: str, *, username: str, password: str) -> Membership:
    find_invitation(secret)  # First, so that nobody without a link learns which usernames are taken.
    return accept(secret, create_user(username, password))
