from argparse import ArgumentParser
from typing import Any

from django.contrib.auth.models import User
from django.core.management.base import BaseCommand, CommandError

from emgweb.accounts.models import Credential
from emgweb.accounts.resets import issue_reset


class Command(BaseCommand):
    help = "Print a one-time link that resets a user's password or second factor."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("username")
        parser.add_argument("--second-factor", action="store_true", help="reset this, and not the password")
        parser.add_argument("--url", default="http://127.0.0.1:8000", help="where emgweb is (default: %(default)s)")

    def handle(self, *, username: str, second_factor: bool, url: str, **_: Any) -> str:
        user = User.objects.filter(username=username).first()
        if user is None:
            raise CommandError(f"There is no user {username!r}.")
        credential = Credential.SECOND_FACTOR if second_factor else Credential.PASSWORD
        return url.rstrip("/") + issue_reset(user, credential, by=None)
