"""Measure emgweb on real recordings, and print the tables of docs/validation.md.

DATA_FOLDER holds:
  steps/heel-strikes.json  {file: {"left": [s], "right": [s], "straight_s": [[start, end]]}}, beside the walks
  emg/dorsiflexion-56-bursts.mat, emg/walk-13-muscles.csv
  needle/neuropathy.csv, myopathy.csv  manifests with one recording a subject, beside the recordings
  needle/neuropathy-all-recordings.csv  the same, with all of each subject's recordings
  tremor/medication.csv  a manifest with an `off` and an `on` visit of each patient
"""

from argparse import ArgumentParser, RawDescriptionHelpFormatter
from pathlib import Path

from analysis.errors import InputError
from validation import bursts, medication, needle, steps

SUITES = {
    "steps": steps.run,
    "bursts": bursts.run,
    "needle": needle.run,
    "hum": needle.run_hum,
    "shuffled": needle.run_shuffled,
    "medication": medication.run,
}


def main() -> None:
    parser = ArgumentParser("python -m validation", description=__doc__, formatter_class=RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path, metavar="DATA_FOLDER")
    parser.add_argument("--only", action="append", choices=SUITES, help="repeat it for several suites")
    options = parser.parse_args()
    for name in options.only or SUITES:
        try:
            header, *rows = SUITES[name](options.folder)
        except (InputError, FileNotFoundError) as error:
            parser.exit(2, f"{name}: {str(error).rstrip('.')}. --help describes the data folder.\n")
        lines = [f"| {' | '.join(row)} |" for row in (header, *rows)]
        print(f"## {name}\n", lines[0], "|---" * len(header) + "|", *lines[1:], "", sep="\n", flush=True)


if __name__ == "__main__":
    main()
