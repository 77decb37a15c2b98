"""Choosing, checking and changing a password."""

from django.contrib.auth import authenticate
from django.contrib.auth.models import User
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.http import HttpRequest

from emgweb.accounts.events import note_account
from emgweb.accounts.models import Credential

LOCKED_OUT = "Too many wrong passwords for this username from this address. Try again in 15 minutes."


def create_user(username: str, password: str, *, administrator: bool = False) -> User:
    user = User(username=User.normalize_username(username), is_superuser=administrator)
    taken = ValidationError({"username": "This username is taken. Choose another."})
    user.clean_fields(exclude=["password"])
    # Whatever the case, or the audit trail would hold names that pass for each other.
    if User.objects.filter(username__iexact=user.username).exists():
        raise taken
    try:
        with transaction.atomic():
            set_password(user, password)
    except IntegrityError:
        raise taken from None
    return user


def set_password(user: User, password: str) -> None:
    """Django then ends the user's sessions, which hold a hash of the old one."""
    try:
        validate_password(password, user)
    except ValidationError as error:
        raise ValidationError({"new_password": error}) from None
    user.set_password(password)
    user.save()


def confirm_password(request: HttpRequest, user: User, password: str) -> None:
    """A wrong one counts as a failed sign-in, or this would be the place to guess."""
    if authenticate(request, username=user.username, password=password) is None:
        locked = getattr(request, "axes_locked_out", False)
        raise ValidationError({"password": LOCKED_OUT if locked else "This is not your current password."})


def change_password(request: HttpRequest, user: User, *, password: str, new_password: str) -> User:
    confirm_password(request, user, password)
    with transaction.atomic():
        set_password(user, new_password)
        user.resets.filter(credential=Credential.PASSWORD).delete()
        note_account("password changed", user, by=user)
    return user
