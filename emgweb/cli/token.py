from argparse import ArgumentParser, Namespace

from django.contrib.auth.models import User

from analysis.errors import InputError
from emgweb.accounts.tokens import create_server_token, revoke_all


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("username")
    parser.add_argument("--revoke", action="store_true", help="revoke all of the user's tokens instead")


def run(options: Namespace) -> None:
    user = User.objects.filter(username=options.username).first()
    if user is None:
        raise InputError(f"There is no user {options.username!r}.")
    if options.revoke:
        print(f"Revoked {revoke_all(user, by=None)} tokens.")
    else:
        print(create_server_token(user))
