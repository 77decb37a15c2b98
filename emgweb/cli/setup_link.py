from argparse import ArgumentParser, Namespace

from analysis.errors import InputError
from emgweb.accounts.first_run import awaits_administrator, setup_path
from emgweb.cli.options import add_url


def add_arguments(parser: ArgumentParser) -> None:
    add_url(parser)


def run(options: Namespace) -> None:
    if not awaits_administrator():
        raise InputError("This installation has users already. For a lost password, use `emgweb reset_link`.")
    print(options.url + setup_path())
