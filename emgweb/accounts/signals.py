"""What happens at each sign-in, failed or not."""

from typing import Any

from django.contrib.auth.models import User
from django.contrib.auth.signals import user_logged_in, user_login_failed
from django.dispatch import receiver
from django.http import HttpRequest

from emgweb.accounts.events import note_account
from emgweb.accounts.idle import mark_active


@receiver(user_logged_in)
def signed_in(request: HttpRequest, user: User, **_: Any) -> None:
    mark_active(request)
    note_account("signed in", user, by=user)


@receiver(user_login_failed)
def refused(credentials: dict[str, Any], request: HttpRequest | None = None, **_: Any) -> None:
    """An unknown name is left out, as it may be a password in the wrong field; so is a flood during a lockout."""
    user = User.objects.filter(username=credentials.get("username")).first()
    if user and not getattr(request, "axes_locked_out", False):
        note_account("password refused", user, by=user)
