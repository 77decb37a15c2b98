from argparse import ArgumentParser, Namespace

from emgweb.cli.options import add_port, print_table
from emgweb.service import demo_wrist
from emgweb.service.demo import load_demo
from emgweb.service.web import serving


def add_arguments(parser: ArgumentParser) -> None:
    add_port(parser)


def run(options: Namespace) -> None:
    with serving(options.port, meanwhile=demo_wrist.load_in_background):
        logins = load_demo()
        print("\nEverything in the demo is simulated. Sign in as:")
        print_table([("user", "password", ""), *logins])
        print("SIM-A01 and SIM-B01 have a day of visits after a dose, and SIM-B01 a long walk as it takes effect.")
        print(f"After the first start, the study “{demo_wrist.STUDY}” takes a few minutes to fill and be scored.\n")
