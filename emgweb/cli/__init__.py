"""The `emgweb` command. Each subcommand is a module with `add_arguments(parser)` and `run(options)`.

Any other name goes to Django, so `emgweb migrate` and `emgweb createsuperuser` work as usual.
"""

import argparse
import os
import sys
from dataclasses import dataclass
from importlib import import_module
from typing import NoReturn

from analysis.errors import InputError
from emgweb import VERSION

__all__ = ["main"]


@dataclass(frozen=True)
class Command:
    module: str
    summary: str
    needs_database: bool = False


COMMANDS = {
    "inspect": Command("inspect", "Show what a recording file holds."),
    "analyze": Command("analyze", "Find the steps, bursts and features of recording files."),
    "evaluate": Command("evaluate", "Validate a model on the cohort that a manifest lists."),
    "score": Command("score", "Score each visit that a manifest lists with a saved or shipped model."),
    "reference": Command("reference", "Rebuild a shipped model from its data set's manifest."),
    "descriptors": Command("descriptors", "Compare the wavelet recipes' descriptors on a manifest's walks."),
    "medication": Command("medication", "Compute the motor index of each visit that a manifest lists."),
    "simulate": Command("simulate", "Write a simulated recording or examination."),
    "serve": Command("serve", "Run the whole service on this machine.", needs_database=True),
    "demo": Command("demo", "Run the service with simulated studies.", needs_database=True),
    "token": Command("token", "Print a new API token, or revoke a user's tokens.", needs_database=True),
    "import": Command("import_manifest", "Upload the recordings that a manifest lists.", needs_database=True),
    "train": Command("train", "Train a model from a study's recordings.", needs_database=True),
    "backup": Command("backup", "Write all rows and stored files to one archive.", needs_database=True),
    "restore": Command("restore", "Fill an empty installation from a backup.", needs_database=True),
    "verify": Command("verify", "Check that every stored file is whole.", needs_database=True),
    "setup_link": Command("setup_link", "Print the link that creates the administrator.", needs_database=True),
    "reset_link": Command("reset_link", "Print a link that resets a password or second factor.", needs_database=True),
}
_MIGRATE = {"migrate": "Create the database's tables, or bring them up to date."}
"""The one of Django's own that an administrator needs."""


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {' '.join(message.split())}\n")


def main() -> None:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "emgweb.settings")
    # The matrices are small, and each core already has a worker process.
    for threads in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"):
        os.environ.setdefault(threads, "1")

    name, *arguments = sys.argv[1:] or ["--help"]
    if name in ("-h", "--help"):
        print(_overview())
    elif name == "--version":
        print(VERSION)
    elif name in COMMANDS:
        _run(name, arguments)
    else:
        from django.core.management import execute_from_command_line

        execute_from_command_line(sys.argv)


def _run(name: str, arguments: list[str]) -> None:
    command = COMMANDS[name]
    parser = _Parser(prog=f"emgweb {name}", description=command.summary, allow_abbrev=False)
    try:
        if command.needs_database:
            from emgweb.cli.database import django_errors_as_input_errors

            with django_errors_as_input_errors():
                _parse_and_run(command, parser, arguments)
        else:
            _parse_and_run(command, parser, arguments)
    except InputError as error:
        parser.error(str(error))
    except BrokenPipeError:  # As under `| head`.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except OSError as error:
        parser.error(f"{error.filename}: {error.strerror}." if error.filename else str(error))
    except KeyboardInterrupt:
        sys.exit(130)


def _parse_and_run(command: Command, parser: argparse.ArgumentParser, arguments: list[str]) -> None:
    module = import_module(f"emgweb.cli.{command.module}")
    module.add_arguments(parser)
    module.run(parser.parse_args(arguments))


def _overview() -> str:
    summaries = {name: command.summary for name, command in COMMANDS.items()} | _MIGRATE
    lines = (f"  {name:<12}{summary}" for name, summary in summaries.items())
    closing = "`emgweb COMMAND --help` tells more. `emgweb help` lists Django's own commands."
    return "\n".join(["usage: emgweb COMMAND ...", "", *lines, "", closing])
