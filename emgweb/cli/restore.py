import sys
from argparse import ArgumentParser, Namespace
from pathlib import Path

from emgweb.backups.restore import restore


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("backup", type=Path, metavar="IN", help="a file that `emgweb backup` wrote")
    parser.add_argument(
        "--without-encryption-key", action="store_true", help="go on although second factors will have to be reset"
    )


def run(options: Namespace) -> None:
    restored = restore(options.backup, without_encryption_key=options.without_encryption_key)
    manifest = restored.manifest
    print(f"Restored {manifest.contents}, as emgweb {manifest.release} held them at {manifest.taken_at}.")
    for username in restored.locked_out:
        print(f"{username} cannot sign in before `emgweb reset_link {username} --second-factor`.", file=sys.stderr)
    for name, fault in manifest.faults.items():
        print(f"{name} {fault}, as it was when the backup was made.", file=sys.stderr)
    if manifest.faults:
        sys.exit(1)
