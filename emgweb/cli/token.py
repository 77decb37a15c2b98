from argparse import ArgumentParser, Namespace

from emgweb.accounts.tokens import create_server_token, revoke_all
from emgweb.cli.database import user_named


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("username")
    parser.add_argument("--revoke", action="store_true", help="revoke all of the user's tokens instead")


def run(options: Namespace) -> None:
    user = user_named(options.username)
    if options.revoke:
        print(f"Revoked {revoke_all(user, by=None)} tokens.")
    else:
        print(create_server_token(user))
