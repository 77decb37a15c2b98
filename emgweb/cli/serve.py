from argparse import ArgumentParser, ArgumentTypeError, Namespace

from emgweb.accounts.first_run import awaits_administrator, setup_path
from emgweb.service.web import serving


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--port", type=_port, default=8000, help="on 127.0.0.1 (default: %(default)s)")


def run(options: Namespace) -> None:
    with serving(options.port):
        if awaits_administrator():
            origin = f"http://127.0.0.1:{options.port}" if options.port else ""  # Port 0 is any free one.
            print(f"There is no user yet. Create the administrator at {origin}{setup_path()}")


def _port(text: str) -> int:
    if not (text.isdecimal() and int(text) < 65536):
        raise ArgumentTypeError("a port is a number up to 65535")
    return int(text)
