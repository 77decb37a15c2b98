"""Measure emgweb on real and on simulated recordings, and print the tables of docs/validation.md.

Without DATA_FOLDER, only the simulated suites run. DATA_FOLDER holds:
  wrist/all.csv  a manifest of PADS with the groups pd, control and other; a sensor's three axes stand together
  wrist/parkinson.csv  the same, without the group other
  wrist/diagnoses.csv  columns `subject` and `diagnosis`, as PADS names it
  hand/parkinson.csv  a manifest of recordings at rest from another device
  insoles/parkinson.csv  a manifest of walks with foot force: groups pd and control, `site`, `sex` and `updrs_iii`
  steps/heel-strikes.json  {file: {"left": [s], "right": [s], "straight_s": [[start, end]]}}, beside the walks
  walks/*.edf  walks with a sensor on each foot
  emg/dorsiflexion-56-bursts.mat, emg/walk-13-muscles.csv
  emg/walk-13-muscles-events.csv  that walk's heel strikes, in a column `touchdown_s`, on the clock of its `time`
  needle/neuropathy.csv, myopathy.csv  manifests with one recording a subject, beside the recordings as EDF
  needle/neuropathy-all-recordings.csv  the same, with all of each subject's recordings
  tremor/medication.csv  a manifest with an `off` and an `on` visit of each patient
"""

from argparse import ArgumentParser, RawDescriptionHelpFormatter
from collections.abc import Callable
from pathlib import Path

from analysis.errors import InputError
from validation import (
    Table,
    altered_steps,
    bursts,
    gait_timing,
    insoles,
    medication,
    mishaps,
    needle,
    quality,
    ratings,
    repeats,
    simulated_bursts,
    simulated_examinations,
    simulated_faults,
    simulated_intervals,
    simulated_response,
    simulated_tasks,
    simulated_walks,
    steps,
    tremor,
    withholding,
    wrist,
    wrist_simulator,
)

REAL: dict[str, Callable[[Path], Table]] = {
    "wrist-examination": wrist.run,
    "altered-examinations": wrist.run_altered,
    "other-disorders": wrist.run_others,
    "differential": wrist.run_differential,
    "insoles": insoles.run,
    "altered-insoles": insoles.run_altered,
    "ratings": ratings.run,
    "steps": steps.run,
    "altered-steps": altered_steps.run,
    "gait-timing": gait_timing.run,
    "calf-steps": steps.run_calf,
    "bursts": bursts.run,
    "quality": quality.run,
    "misfiled": mishaps.run_misfiled,
    "equipment": mishaps.run_equipment,
    "copies": mishaps.run_copies,
    "false-alarms": mishaps.run_false_alarms,
    "tremor": tremor.run,
    "medication": medication.run,
    "repeatability": medication.run_repeatability,
    "repeats": repeats.run,
    "needle": needle.run,
    "hum": needle.run_hum,
    "shuffled": needle.run_shuffled,
    "withholding": withholding.run,
    "wrist-simulator": wrist_simulator.run,
}
SIMULATED: dict[str, Callable[[], Table]] = {
    "simulated-bursts": simulated_bursts.run,
    "simulated-intervals": simulated_intervals.run,
    "simulated-tasks": simulated_tasks.run,
    "simulated-response": simulated_response.run,
    "simulated-walks": simulated_walks.run,
    "simulated-faults": simulated_faults.run,
    "simulated-examinations": simulated_examinations.run,
    "simulated-ratings": ratings.run_simulated,
}


def main() -> None:
    parser = ArgumentParser("python -m validation", description=__doc__, formatter_class=RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path, metavar="DATA_FOLDER", nargs="?")
    parser.add_argument("--only", action="append", choices=[*REAL, *SIMULATED], help="repeat it for several suites")
    options = parser.parse_args()
    for name in options.only or [*(REAL if options.folder else ()), *SIMULATED]:
        try:
            header, *rows = _table(name, options.folder)
        except (InputError, FileNotFoundError, NotADirectoryError) as error:
            parser.exit(2, f"{name}: {str(error).rstrip('.')}. --help describes the data folder.\n")
        lines = [f"| {' | '.join(row)} |" for row in (header, *rows)]
        print(f"## {name}\n", lines[0], "|---" * len(header) + "|", *lines[1:], "", sep="\n", flush=True)


def _table(name: str, folder: Path | None) -> Table:
    if name in SIMULATED:
        return SIMULATED[name]()
    if folder is None:
        raise InputError("It measures real recordings. Give DATA_FOLDER.")
    return REAL[name](folder)


if __name__ == "__main__":
    main()
