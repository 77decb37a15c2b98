import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from emgweb.backups.backup import back_up


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("out", type=Path, metavar="OUT", help="a new file, such as emgweb-2026-01-31.zip")


def run(options: Namespace) -> None:
    manifest = back_up(options.out)
    print(f"Backed up {manifest.contents} to {options.out}.")
    print("The encryption key is not in it. Keep that apart: without it, every second factor must be reset.")
    for name, fault in manifest.faults.items():
        print(f"{name} {fault}. Keep the earlier backups, which may hold it whole.", file=sys.stderr)
    if manifest.faults:
        sys.exit(1)
