from argparse import Namespace

from emgweb.cli.options import print_table
from emgweb.cli.serve import add_arguments
from emgweb.service.demo import load_demo
from emgweb.service.web import serving

__all__ = ["add_arguments", "run"]


def run(options: Namespace) -> None:
    with serving(options.port):
        logins = load_demo()
        print("\nEverything in the demo study is simulated. Sign in as:")
        print_table([("user", "password", ""), *logins])
        print()
