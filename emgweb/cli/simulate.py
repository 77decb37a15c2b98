import csv
from argparse import ArgumentParser, Namespace
from pathlib import Path

from analysis.errors import InputError
from analysis.io import read
from analysis.simulation import Simulation, simulate, write_edf
from analysis.tasks import Task
from analysis.tasks.declaration import Activity
from analysis.tasks.examinations import EXAMINATIONS
from emgweb.cli.options import TASKS, add_json, print_json

_MANIFEST = "manifest.csv"
_COLUMNS = ["file", "subject", "group", "task", "session", "medication_state", "updrs_iii"]


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("out", type=Path, metavar="OUT", help="an EDF file, or a folder for an examination")
    parser.add_argument("--group", required=True, choices=("pd", "control"))
    what = parser.add_mutually_exclusive_group(required=True)
    what.add_argument("--task", choices=TASKS)
    what.add_argument("--examination", choices=EXAMINATIONS, help=f"write each of its tasks, and add to {_MANIFEST}")
    parser.add_argument("--seed", type=int, default=0, help="fixes the subject, the same in every task")
    parser.add_argument("--subjects", type=int, default=1, metavar="N", help="of an examination, from that seed on")
    parser.add_argument("--repetition", type=int, default=0, help="another recording of the same subject")
    parser.add_argument("--hours-since-dose", type=float, metavar="H", help="left out, the subject is OFF")
    parser.add_argument("--duration", type=float, metavar="S", help="in seconds; left out, the task's usual length")
    parser.add_argument("--insoles", action="store_true", help="add the force under each foot to a walk")
    add_json(parser)


def run(options: Namespace) -> None:
    if options.examination:
        _write_examinations(options)
        return
    if options.subjects != 1:
        raise InputError("One file holds one subject. Give --subjects with --examination only.")
    _write(options.out, options.task, options.seed, options)
    if not options.json:
        print(f"Wrote a simulated recording to {options.out}")


def _write_examinations(options: Namespace) -> None:
    """The manifest keeps its other rows, so that several calls build one cohort."""
    if options.subjects < 1:
        raise InputError("Give --subjects a number of 1 or more.")
    if options.out.is_file():
        raise InputError(f"{options.out} is a file. Give a folder for an examination.")
    manifest = options.out / _MANIFEST
    rows = _listed(manifest)
    options.out.mkdir(exist_ok=True)
    hours, patient = options.hours_since_dose, options.group == "pd"
    session = f"{options.repetition + 1}" + ("" if hours is None else f"-{hours:g}h")
    state = "none" if not patient else "on" if hours is not None and hours > 0 else "off"
    tasks = EXAMINATIONS[options.examination].tasks
    for seed in range(options.seed, options.seed + options.subjects):
        subject = f"SIM-{options.group}-{seed}"
        for task in tasks:
            name = f"{subject}_{session}_{task}.edf"
            simulation = _write(options.out / name, task, seed, options)
            rows[name] = [name, subject, options.group, task, session, state, str(simulation.updrs_iii)]
    with manifest.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([_COLUMNS, *rows.values()])
    if not options.json:
        print(f"Wrote {options.subjects * len(tasks)} simulated recordings, and listed them in {manifest}")


def _listed(manifest: Path) -> dict[str, list[str]]:
    """The rows that earlier calls wrote, by file name."""
    if not manifest.exists():
        return {}
    header, *rows = list(csv.reader(manifest.read_text("utf-8", "replace").splitlines())) or [_COLUMNS]
    if header != _COLUMNS or not all(row[0].startswith("SIM-") for row in rows if row):
        raise InputError(f"{manifest} exists and is no list of simulated recordings. Give another folder.")
    return {row[0]: row for row in rows if row}


def _write(path: Path, task: Task | str, seed: int, options: Namespace) -> Simulation:
    if path.is_file() and path.stat().st_size and not _is_simulated(path):
        raise InputError(f"{path} exists and is no simulated recording. Give another name.")
    simulation = simulate(
        group=options.group,
        task=task,
        seed=seed,
        repetition=options.repetition,
        hours_since_dose=options.hours_since_dose,
        duration_s=options.duration,
        in_examination=bool(options.examination),
        insoles=options.insoles and (not options.examination or Task(task).activity == Activity.GAIT),
    )
    write_edf(simulation.recording, path)
    if options.json:
        print_json({"file": str(path), "simulated": True, "severity": simulation.severity})
    return simulation


def _is_simulated(path: Path) -> bool:
    try:
        return read(path).simulated
    except InputError:
        return False
