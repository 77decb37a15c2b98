from argparse import ArgumentParser, Namespace

from django.contrib.auth.models import User
from knox.models import AuthToken

from analysis.errors import InputError


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("username")
    parser.add_argument("--revoke", action="store_true", help="revoke all of the user's tokens instead")


def run(options: Namespace) -> None:
    user = User.objects.filter(username=options.username).first()
    if user is None:
        raise InputError(f"There is no user {options.username!r}.")
    if options.revoke:
        print(f"Revoked {AuthToken.objects.filter(user=user).delete()[0]} tokens.")
    else:
        print(AuthToken.objects.create(user)[1])
