from argparse import ArgumentParser, Namespace
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

from analysis.errors import InputError
from analysis.io import ManifestRow
from analysis.scoring import Case, MotorIndex
from analysis.scoring.motor_index.index import INDEX_TASKS
from analysis.tasks import Task
from emgweb.cli.manifests import add_manifest, analysed_cases, read_rows, row_error, visits_of
from emgweb.cli.options import add_json, print_json, print_table

Visits = dict[tuple[str, str | None], dict[str, Any]]


def add_arguments(parser: ArgumentParser) -> None:
    add_manifest(parser)
    parser.add_argument("--task", choices=list(map(str, INDEX_TASKS)), help="by default, the one that most visits have")
    add_json(parser)


def run(options: Namespace) -> None:
    task = Task(options.task) if options.task else None
    tasks = (task,) if task else INDEX_TASKS
    listed = read_rows(options.manifest, options)
    rows = [row for row in listed if row.task in tasks]
    if not rows:
        raise InputError(f"{options.manifest.name} lists no recording of {' or '.join(tasks)}. Add some.")
    visits = _visits(rows, options.manifest)
    if len(visits) < len(rows) and all(session is None for _, session in visits):
        raise InputError(
            f"{options.manifest.name} does not tell a subject's visits apart, so OFF and ON would be averaged. "
            "Add a column session, recorded_at or medication_state."
        )
    cases = analysed_cases(rows, manifest=options.manifest)
    index = MotorIndex.fit(cases, task=task)

    report = index.to_json() | {"subjects": _subjects(index, visits, cases)}
    if others := len(listed) - len(rows):
        message = f"Other tasks are passed over: {others} of the manifest's {len(listed)} rows."
        report["warnings"].append({"code": "other_tasks", "message": message})
    report["warnings"] += _recording_warnings(rows, cases, index.task)
    if options.json:
        print_json(report)
    else:
        _print_report(index, report)


def _visits(rows: Sequence[ManifestRow], manifest: Path) -> Visits:
    """What the manifest says of each visit, in the order in which it lists them."""
    visits: Visits = {}
    for row, (subject, session) in zip(rows, visits_of(rows), strict=True):
        visit = visits.setdefault((subject, session), {"session": session})
        for column, value in (("medication_state", row.medication_state), ("updrs_iii", row.updrs_iii)):
            if visit.get(column) is None:
                visit[column] = value
            elif value not in (None, visit[column]):
                complaint = f"the {column} is {value}, but an earlier row of this visit has {visit[column]}."
                raise row_error(manifest, row, f"{complaint} Give each visit a session of its own.")
    return visits


def _subjects(index: MotorIndex, visits: Visits, cases: Sequence[Case]) -> list[dict[str, Any]]:
    recordings = defaultdict(list)
    for case in cases:
        recordings[case.subject, case.session].append(case.results)
    sessions = defaultdict(list)
    for (subject, session), stated in visits.items():
        sessions[subject].append(stated | asdict(index.read(recordings[subject, session])))
    return [{"subject": subject, "sessions": each} for subject, each in sessions.items()]


def _recording_warnings(rows: Sequence[ManifestRow], cases: Sequence[Case], task: Task) -> list[dict[str, str]]:
    """Each warning once, with the lines that it holds for."""
    own = [(row, case) for row, case in zip(rows, cases, strict=True) if row.task == task]
    lines = defaultdict(list)
    for row, case in own:
        for message in case.results.warnings:
            lines[message].append(str(row.line))

    def where(numbers: Sequence[str]) -> str:
        return "Every recording" if len(numbers) == len(own) else f"Line{'s' * (len(numbers) > 1)} {', '.join(numbers)}"

    return [{"code": "recording", "message": f"{where(numbers)}: {message}"} for message, numbers in lines.items()]


def _print_report(index: MotorIndex, report: dict[str, Any]) -> None:
    print(
        f"Motor index of {index.task.label}{', simulated' * index.simulated}: {index.n_visits} visits, "
        f"{index.explained_variance:.0%} of the variance. 0 is their mean; higher is more parkinsonian."
    )
    loadings = [(t.input.label + " (logarithm)" * t.input.logarithmic, f"{t.loading:+.2f}") for t in index.terms]
    print_table([("Feature", "Loading"), *loadings])
    print()
    visits = [_table_row(each["subject"], visit) for each in report["subjects"] for visit in each["sessions"]]
    print_table([("Subject", "Session", "Medication", "UPDRS-III", "Index", ""), *visits])
    for warning in report["warnings"]:
        print(f"Warning: {warning['message']}")


def _table_row(subject: str, visit: dict[str, Any]) -> tuple[object, ...]:
    value = None if visit["index"] is None else f"{visit['index']:+.2f}"
    remark = visit["withheld"] or " ".join(visit["notes"])
    return subject, visit["session"], visit["medication_state"], visit["updrs_iii"], value, remark
