"""API tokens. Each acts as its user, with the rights that the user has at the time of a request."""

from dataclasses import dataclass
from datetime import timedelta

from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone
from knox.models import AuthToken

from emgweb.accounts.events import note_account
from emgweb.accounts.models import Token
from emgweb.accounts.second_factor import check_code, needs_code
from emgweb.base.person import Person

MOST_DAYS = 365
READ_ONLY = "This token is read-only."


@dataclass(frozen=True)
class NewToken:
    token: Token
    secret: str


def tokens_of(user: Person) -> QuerySet[Token]:
    live = Q(key__expiry=None) | Q(key__expiry__gt=timezone.now())
    return Token.objects.filter(live, key__user=user.pk).select_related("key")


def is_read_only(key: AuthToken) -> bool:
    return Token.objects.filter(key=key, read_only=True).exists()


def create_token(
    user: User, *, name: str, days: int, read_only: bool = False, code: str = "", using: AuthToken | None = None
) -> NewToken:
    """`using` is the token that asks. The new one can do no more than it, and for no longer."""
    if using and is_read_only(using):
        raise PermissionDenied(READ_ONLY)
    if not 1 <= days <= MOST_DAYS:
        raise ValidationError({"days": f"A token lasts from 1 to {MOST_DAYS} days."})
    if needs_code(user):
        if not code:
            raise ValidationError({"code": "A new token takes a code from your authenticator app."})
        check_code(user, code)
    with transaction.atomic():
        key, secret = AuthToken.objects.create(user, timedelta(days=days))
        if using and using.expiry and using.expiry < key.expiry:
            key.expiry = using.expiry
            key.save()
        return NewToken(_describe(Token(key=key, name=name, read_only=read_only), by=user), secret)


@transaction.atomic
def create_server_token(user: User) -> str:
    """Full and without an expiry, for whoever runs commands on the server and so holds the database anyway."""
    key, secret = AuthToken.objects.create(user)
    _describe(Token(key=key, name="Made on the server"), by=None)
    return secret


@transaction.atomic
def revoke(token: Token, *, by: Person | None) -> None:
    if by is not None and by.pk != token.key.user_id:
        raise PermissionDenied("This is not your token.")
    note_account("token revoked", token.key.user, by=by, changes={"token": [token.name, None]})
    token.key.delete()


@transaction.atomic
def revoke_all(user: User, *, by: Person | None) -> int:
    keys = AuthToken.objects.filter(user=user)
    if count := keys.count():
        keys.delete()
        note_account("token revoked", user, by=by, changes={"tokens": [count, 0]})
    return count


def _describe(token: Token, *, by: Person | None) -> Token:
    token.clean_fields()
    token.save()
    facts = {"token": token.name, "read_only": token.read_only, "expires_at": token.key.expiry}
    note_account("token created", token.key.user, by=by, changes={name: [None, new] for name, new in facts.items()})
    return token
