from argparse import ArgumentParser, Namespace

from emgweb.accounts.models import Credential
from emgweb.accounts.resets import issue_reset
from emgweb.cli.database import user_named
from emgweb.cli.options import add_url


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("username")
    parser.add_argument("--second-factor", action="store_true", help="reset this, and not the password")
    add_url(parser)


def run(options: Namespace) -> None:
    credential = Credential.SECOND_FACTOR if options.second_factor else Credential.PASSWORD
    print(options.url + issue_reset(user_named(options.username), credential, by=None))
