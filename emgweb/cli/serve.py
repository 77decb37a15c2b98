from argparse import ArgumentParser, Namespace

from emgweb.accounts.first_run import awaits_administrator, setup_path
from emgweb.cli.options import add_port
from emgweb.service.web import serving


def add_arguments(parser: ArgumentParser) -> None:
    add_port(parser)


def run(options: Namespace) -> None:
    with serving(options.port):
        if awaits_administrator():
            origin = f"http://127.0.0.1:{options.port}" if options.port else ""  # Port 0 is any free one.
            print(f"There is no user yet. Create the administrator at {origin}{setup_path()}")
