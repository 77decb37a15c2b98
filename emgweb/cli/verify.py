import sys
from argparse import ArgumentParser, Namespace

from emgweb.backups.verify import delete_old_orphans, verify


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--delete-orphans", action="store_true", help="delete the files that no row names, if older than a day"
    )


def run(options: Namespace) -> None:
    findings = verify()
    for name, fault in findings.faults.items():
        print(f"{name} {fault}.")
    for name in findings.orphans:
        print(f"{name} is an orphan: no row names it.")
    print(f"Checked {findings.checked} files: {len(findings.faults)} faulty, {len(findings.orphans)} orphaned.")
    if options.delete_orphans:
        print(f"Deleted the {len(delete_old_orphans(findings))} that were orphaned and older than a day.")
    if findings.faults:
        sys.exit(1)
