"""Parkinson's disease against controls in the wrist examination: all subjects, a fifth that was held out, and parts."""

import csv
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
from scipy.signal import resample_poly
from scipy.spatial.transform import Rotation

from analysis.io import read, read_manifest
from analysis.pipeline import analyze
from analysis.scoring import Case, Model, shipped_model, train
from analysis.scoring.cohort.cases import CONTROL, grouped
from analysis.scoring.cohort.sides import on_side
from analysis.scoring.evaluation.external import external_test
from analysis.scoring.model.metrics import auc
from analysis.sensors.accelerometer import STANDARD_GRAVITY
from analysis.tasks.declaration import Activity
from emgweb.cli.manifests import analysed_cases, cores
from validation import Table
from validation.reports import figure, subjects

SPLIT_SEED = 20261224
"""It drew the fifth that stayed unseen while the features and the recipe were chosen."""

_FIGURES = ("auc", "sensitivity", "specificity", "balanced_accuracy")
Change = Callable[[Case], Case | None]


def run(folder: Path) -> Table:
    seen, unseen = _split(folder)
    model, whole = _model(folder), train([*seen, *unseen], threads=cores()).report
    rows = [
        ("Held-out fifth, scored by the model of the rest", external_test(model, unseen, training=seen, seed=0)),
        ("The other four fifths, cross-validated", model.report),
        ("All, cross-validated", whole),
        *((f"All, sex {row['sex']}", row) for row in whole["by_sex"]),
        ("All, one wrist of each", {"subjects": whole["subjects"], **(whole["one_side"] or {})}),
    ]
    table: Table = [("Subjects", "Patients + controls", "AUC", "Sensitivity", "Specificity", "Balanced accuracy")]
    return table + [(label, subjects(row), *(figure(row, name) for name in _FIGURES)) for label, row in rows]


def run_altered(folder: Path) -> Table:
    """Always on the held-out fifth."""
    model, visits = _model(folder), grouped(_split(folder)[1], lambda case: case.subject)
    changes: dict[str, Change] = {
        "None": lambda case: case,
        "Turned, with gravity, at 200 Hz": lambda case: _worn_otherwise(case, rate_hz=200),
        "Turned, with gravity, at 50 Hz": lambda case: _worn_otherwise(case, rate_hz=50),
        "Sampling rate entered at half its value": _at_half_rate,
        "Without the two tasks at rest": lambda case: _unless(case, Activity.REST),
        "Without the three postures": lambda case: _unless(case, Activity.POSTURE),
        "Without the three actions": lambda case: _unless(case, Activity.ACTION),
        "Left wrist only": lambda case: on_side(case, "left"),
        "Right wrist only": lambda case: on_side(case, "right"),
    }
    usual = _probabilities(model, visits)
    is_patient = np.array([visit[0].group != CONTROL for visit in visits])
    table: Table = [("Alteration", "AUC", "AUC that the scores quote", "Largest change of probability", "Withheld")]
    for label, change in changes.items():
        altered = [list(filter(None, map(change, visit))) for visit in visits]
        found = _probabilities(model, altered)
        accuracy, filled = model.score(altered[0], explain=False).accuracy, np.nan_to_num(found, nan=0.5)
        measured = auc(filled[is_patient], filled[~is_patient])
        quoted = accuracy.auc if accuracy else model.report["auc"]
        moved = np.nanmax(abs(found - usual))
        table.append((label, f"{measured:.2f}", f"{quoted:.2f}", f"{moved:.2f}", str(np.isnan(found).sum())))
    return table


def run_others(folder: Path) -> Table:
    """The shipped model, on people whom it never saw."""
    others, diagnoses = [case for case in examinations(folder) if case.group == "other"], _diagnoses(folder)
    cohorts = {diagnoses[own[0].subject]: own for own in grouped(others, lambda case: diagnoses[case.subject])}
    cohorts = dict(sorted(cohorts.items())) | {"All of these": others}
    manifest = folder / "hand/parkinson.csv"
    cohorts["Another device, on the hand, at rest only"] = analysed_cases(read_manifest(manifest), manifest=manifest)
    table: Table = [("Subjects", "Visits", "Withheld", "Above 0.5", "Median probability")]
    for label, cases in cohorts.items():
        found = _probabilities(shipped_model("wrist"), grouped(cases, lambda case: (case.subject, case.session)))
        given = found[~np.isnan(found)]
        counts = len(found), len(found) - len(given), (given > 0.5).sum()
        table.append((label, *map(str, counts), f"{np.median(given):.2f}" if len(given) else ""))
    return table


def run_differential(folder: Path) -> Table:
    cases, diagnoses = examinations(folder), _diagnoses(folder)
    tremor = [case for case in cases if case.group == "pd" or diagnoses[case.subject] == "Essential Tremor"]
    runs = [
        ("Other disorders", cases, "other", "differential"),
        ("Other disorders", cases, "other", "examination"),
        ("Essential tremor", tremor, "other", "differential"),
        ("Controls", cases, CONTROL, "differential"),
    ]
    table: Table = [("Against", "Recipe", "Subjects", "AUC", "Balanced accuracy", "AUC with seeds 1 and 2")]
    for label, cohort, negative, recipe in runs:
        both = [case for case in cohort if case.group in ("pd", negative)]
        first, *again = (
            train(both, recipe=recipe, negative=negative, seed=seed, threads=cores()).report for seed in range(3)
        )
        figures = figure(first, "auc"), figure(first, "balanced_accuracy")
        table.append(
            (label, f"`{recipe}`", subjects(first), *figures, ", ".join(f"{each['auc']:.2f}" for each in again))
        )
    return table


def _diagnoses(folder: Path) -> dict[str, str]:
    with (folder / "wrist/diagnoses.csv").open(encoding="utf-8") as file:
        return {row["subject"]: row["diagnosis"] for row in csv.DictReader(file)}


@cache
def examinations(folder: Path) -> list[Case]:
    manifest = folder / "wrist/all.csv"
    return analysed_cases(read_manifest(manifest), manifest=manifest)


@cache
def _split(folder: Path) -> tuple[list[Case], list[Case]]:
    rng, unseen = np.random.default_rng(SPLIT_SEED), set()
    cases = [case for case in examinations(folder) if case.group in ("pd", CONTROL)]
    for group in ("pd", CONTROL):
        codes = sorted({case.subject for case in cases if case.group == group})
        unseen |= set(rng.permutation(codes)[: round(len(codes) / 5)].tolist())
    return [case for case in cases if case.subject not in unseen], [case for case in cases if case.subject in unseen]


@cache
def _model(folder: Path) -> Model:
    return train(_split(folder)[0], threads=cores())


def _probabilities(model: Model, visits: Iterable[Sequence[Case]]) -> np.ndarray:
    return np.array([model.score(visit, explain=False).probability for visit in visits], dtype=float)


def _unless(case: Case, activity: Activity) -> Case | None:
    return None if case.results.task.activity == activity else case


def _at_half_rate(case: Case) -> Case:
    recording = read(case.id)
    channels = tuple(replace(channel, rate_hz=(channel.rate_hz or 0) / 2) for channel in recording.channels)
    return replace(case, results=analyze(replace(recording, channels=channels), task=case.results.task))


def _worn_otherwise(case: Case, *, rate_hz: int) -> Case:
    recording, turn = read(case.id), Rotation.random(random_state=0).as_matrix()
    channels = []
    for axes in (recording.channels[first : first + 3] for first in range(0, len(recording.channels), 3)):
        rows = turn @ [axis.samples for axis in axes] + STANDARD_GRAVITY * turn[:, 2:] * (axes[0].kind == "acc")
        rows = resample_poly(rows, rate_hz, round(axes[0].rate_hz or 0), axis=1, padtype="mean")
        channels += [replace(axis, samples=row, rate_hz=rate_hz) for axis, row in zip(axes, rows, strict=True)]
    return replace(case, results=analyze(replace(recording, channels=tuple(channels)), task=case.results.task))
