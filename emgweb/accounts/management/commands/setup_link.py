from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from emgweb.accounts.first_run import awaits_administrator, setup_path


class Command(BaseCommand):
    help = "Print the one-time link that creates the administrator of a new installation."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--url", default="http://127.0.0.1:8000", help="where emgweb is (default: %(default)s)")

    def handle(self, *, url: str, **_: Any) -> str:
        if not awaits_administrator():
            raise CommandError("This installation has users already. For a lost password, use `emgweb reset_link`.")
        return url.rstrip("/") + setup_path()
