"""One-time codes from an authenticator app (TOTP, RFC 6238)."""

import secrets
from base64 import b32encode
from dataclasses import dataclass
from math import ceil
from urllib.parse import quote

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone

from emgweb.accounts.encryption import decrypt, encrypt
from emgweb.accounts.events import note_account
from emgweb.accounts.models import Authenticator
from emgweb.studies.access import visible
from emgweb.studies.models import Study


@dataclass(frozen=True)
class Enrolment:
    key: str
    uri: str


def is_enrolled(user: User) -> bool:
    return Authenticator.objects.filter(user=user, confirmed=True).exists()


def needs_code(user: User) -> bool:
    """By choice or because of any one study. It holds for the whole account, so no page can be overlooked."""
    return is_enrolled(user) or visible(Study, user).filter(requires_second_factor=True).exists()


def begin_enrolment(user: User) -> Enrolment:
    """A new key each time, so that nobody who saw an unfinished set-up knows the one that is used in the end."""
    key = secrets.token_bytes(20)
    with transaction.atomic():
        device, _ = Authenticator.objects.select_for_update().get_or_create(user=user, defaults={"confirmed": False})
        if device.confirmed:
            raise ValidationError("You already have a second factor. Remove it first.")
        device.encrypted_key = encrypt(key)
        device.save()
    return _enrolment(user, key)


def unfinished_enrolment(user: User) -> Enrolment | None:
    device = Authenticator.objects.filter(user=user, confirmed=False).first()
    return device and _enrolment(user, decrypt(device.encrypted_key))


def finish_enrolment(user: User, code: str) -> Authenticator:
    return _check(user, code, confirmed=False)


def check_code(user: User, code: str) -> Authenticator:
    """Call it outside a transaction, whose rollback would forget a wrong guess."""
    return _check(user, code, confirmed=True)


def remove(user: User, code: str) -> User:
    device = check_code(user, code)
    with transaction.atomic():
        device.delete()
        note_account("second factor removed", user, by=user)
    return user


def _check(user: User, code: str, *, confirmed: bool) -> Authenticator:
    # The lock keeps one code from passing twice, and guesses sent together from counting as one.
    with transaction.atomic():
        device = Authenticator.objects.select_for_update().filter(user=user, confirmed=confirmed).first()
        if device is None:
            raise ValidationError({"code": "First set up a second factor on your account page."})
        allowed, why = device.verify_is_allowed()
        if not allowed:
            wait_s = ceil((why["locked_until"] - timezone.now()).total_seconds())
            raise ValidationError({"code": f"After a wrong code you must wait. Try again in {wait_s} s."})
        if device.verify_token(code):
            if not confirmed:
                device.confirmed = True
                device.save()
                note_account("second factor added", user, by=user)
            return device
        note_account("code refused", user, by=user)
    raise ValidationError({"code": "This code is wrong or was already used. Enter the next one that your app shows."})


def _enrolment(user: User, key: bytes) -> Enrolment:
    text = b32encode(key).decode()
    return Enrolment(text, f"otpauth://totp/emgweb:{quote(user.username)}?secret={text}&issuer=emgweb")
