from argparse import ArgumentParser, ArgumentTypeError, Namespace

from emgweb.service.web import serving


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--port", type=_port, default=8000, help="on 127.0.0.1 (default: %(default)s)")


def run(options: Namespace) -> None:
    with serving(options.port):
        pass


def _port(text: str) -> int:
    if not (text.isdecimal() and int(text) < 65536):
        raise ArgumentTypeError("a port is a number up to 65535")
    return int(text)
