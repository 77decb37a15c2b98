"""The first administrator. It takes a link that only someone at the server can see."""

from django.contrib.auth.models import User
from django.db import IntegrityError, transaction
from django.urls import reverse
from django.utils.crypto import constant_time_compare, salted_hmac

from emgweb.accounts.events import note_account
from emgweb.accounts.models import DeadLinkError, FirstRun
from emgweb.accounts.passwords import create_user


def awaits_administrator() -> bool:
    return not (User.objects.exists() or FirstRun.objects.exists())


def setup_path() -> str:
    return reverse("first-run", args=[_secret()])


def check_link(secret: str) -> None:
    if not (constant_time_compare(secret, _secret()) and awaits_administrator()):
        raise DeadLinkError


@transaction.atomic
def create_administrator(secret: str, *, username: str, password: str) -> User:
    check_link(secret)
    try:
        FirstRun.objects.create()
    except IntegrityError:
        raise DeadLinkError from None
    user = create_user(username, password, administrator=True)
    note_account("administrator created", user, by=user)
    return user


def _secret() -> str:
    """Drawn from the installation's secret key, so that it can be printed again and is stored nowhere."""
    return salted_hmac("emgweb.first-run", "link", algorithm="sha256").hexdigest()
