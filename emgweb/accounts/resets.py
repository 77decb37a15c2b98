"""One-time links for a user who has lost their password or their second factor."""

from axes.utils import reset as lift_lockouts
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.urls import reverse

from emgweb.accounts.events import note_account
from emgweb.accounts.models import Authenticator, Credential, DeadLinkError, Reset
from emgweb.accounts.passwords import set_password
from emgweb.accounts.tokens import revoke_all
from emgweb.base.person import Person
from emgweb.studies.access import Right, current_memberships, visible
from emgweb.studies.models import Study


def may_reset(by: Person, user: User) -> bool:
    """Whoever holds the link can take the account, so it must open nothing that its issuer does not manage."""
    if by.pk == user.pk or not (by.is_active and user.is_active):
        return False
    if by.is_superuser:
        return True
    memberships = current_memberships(user)
    beyond = memberships.exclude(study__in=visible(Study, by, Right.MANAGE))
    return not user.is_superuser and memberships.exists() and not beyond.exists()


@transaction.atomic
def issue_reset(user: User, credential: Credential, *, by: Person | None) -> str:
    """The path of a link that replaces any earlier one. `by` is None for a command on the server."""
    if by is not None and not may_reset(by, user):
        raise PermissionDenied(
            "You can reset only another current member, all of whose studies you manage. Ask the administrator."
        )
    user.resets.filter(credential=credential).delete()
    secret = Reset(user=user, credential=credential, issued_by_id=by.pk if by else None).issue()
    note_account(f"{credential.label} reset issued", user, by=by)
    return reverse("reset-password" if credential == Credential.PASSWORD else "reset-second-factor", args=[secret])


def find_reset(secret: str, credential: Credential) -> Reset:
    """The right is checked again, since the user may have joined another study after the link was made."""
    reset = Reset.with_secret(secret)
    if reset.credential != credential or (reset.issued_by and not may_reset(reset.issued_by, reset.user)):
        raise DeadLinkError
    return reset


@transaction.atomic
def reset_password(secret: str, new_password: str) -> User:
    """Ends the user's sessions and tokens too: the old password may have been in other hands."""
    reset = find_reset(secret, Credential.PASSWORD)
    reset.use_up()
    set_password(reset.user, new_password)
    note_account("password reset", reset.user, by=reset.user)
    revoke_all(reset.user, by=reset.user)
    lift_lockouts(username=reset.user.username)
    return reset.user


def find_second_factor_reset(secret: str, user: User) -> Reset:
    """`user` has signed in with their password: the link alone is not enough."""
    reset = find_reset(secret, Credential.SECOND_FACTOR)
    if reset.user_id != user.pk:
        raise DeadLinkError
    return reset


@transaction.atomic
def reset_second_factor(secret: str, user: User) -> None:
    find_second_factor_reset(secret, user).use_up()
    Authenticator.objects.filter(user=user).delete()
    note_account("second factor reset", user, by=user)
