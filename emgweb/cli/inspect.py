from argparse import ArgumentParser, Namespace

from analysis.io import describe, read
from emgweb.cli.options import add_files, add_json, print_json, print_table

_COLUMNS = ("name", "kind", "muscle", "side", "rate_hz", "unit", "n_samples", "std")


def add_arguments(parser: ArgumentParser) -> None:
    add_files(parser)
    add_json(parser)


def run(options: Namespace) -> None:
    for path in options.files:
        found = describe(read(path, rate_hz=options.rate, unit=options.unit))
        if options.json:
            print_json({"file": str(path)} | found)
            continue
        print(f"{path}: {found['format']}, {len(found['events'])} events{', simulated' * found['simulated']}")
        print_table([_COLUMNS, *([channel[key] for key in _COLUMNS] for channel in found["channels"])])
        if found["needs"]:
            print(f"  Needs: {', '.join(found['needs'])}")
        for warning in found["warnings"]:
            print(f"  Warning: {warning}")
