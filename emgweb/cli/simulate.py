from argparse import ArgumentParser, Namespace
from pathlib import Path

from analysis.errors import InputError
from analysis.io import read
from analysis.simulation import simulate, write_edf
from emgweb.cli.options import TASKS, add_json, print_json


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("out", type=Path, metavar="OUT.edf")
    parser.add_argument("--group", required=True, choices=("pd", "control"))
    parser.add_argument("--task", required=True, choices=TASKS)
    parser.add_argument("--seed", type=int, default=0, help="fixes the subject, the same in every task")
    parser.add_argument("--repetition", type=int, default=0, help="another recording of the same subject")
    parser.add_argument("--hours-since-dose", type=float, metavar="H", help="left out, the subject is OFF")
    parser.add_argument("--duration", type=float, metavar="S", help="in seconds; left out, the task's usual length")
    add_json(parser)


def run(options: Namespace) -> None:
    if options.out.is_file() and options.out.stat().st_size and not _is_simulated(options.out):
        raise InputError(f"{options.out} exists and is no simulated recording. Give another name.")
    simulation = simulate(
        group=options.group,
        task=options.task,
        seed=options.seed,
        repetition=options.repetition,
        hours_since_dose=options.hours_since_dose,
        duration_s=options.duration,
    )
    write_edf(simulation.recording, options.out)
    if options.json:
        print_json({"file": str(options.out), "simulated": True, "severity": simulation.severity})
    else:
        print(f"Wrote a simulated recording to {options.out}")


def _is_simulated(path: Path) -> bool:
    try:
        return read(path).simulated
    except InputError:
        return False
