"""Ratings as the target: the motor score from insoles, and how often the verdict is right on simulated cohorts."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from analysis.features.catalogue import FEATURES
from analysis.io import read_manifest
from analysis.results import Results, Source
from analysis.scoring import Case
from analysis.scoring.rating import SCALES, Visit, evaluate_rating
from analysis.scoring.rating.visits import visit_of
from analysis.scoring.rating.wording import figure
from analysis.tasks import Task
from emgweb.cli.manifests import analysed_cases
from validation import Table

PERMUTATIONS = 99
SEEDS = 20
COHORTS = 100

_SCALE = SCALES["updrs_iii"]
_WIDTH, _TELLING = 20, 4
"""A simulated recording's features, and those of them that follow the rating."""


def run(folder: Path) -> Table:
    manifest = folder / "insoles" / "parkinson.csv"
    rows = read_manifest(manifest)
    cases = analysed_cases(rows, manifest=manifest)
    rated = {visit_of(case): row.updrs_iii for case, row in zip(cases, rows, strict=True) if row.updrs_iii is not None}
    at_zero = {visit_of(case): 0.0 for case in cases if case.group == "control"}
    table: Table = [
        (
            "Cohort",
            "Against",
            "RMSE",
            "That of the baseline",
            "Difference",
            "R²",
            "Correlation",
            "Shuffled p",
            "Verdict",
        )
    ]
    for name, groups in {"Patients": ["pd"], "With controls set to 0": ["pd", "control"]}.items():
        options: dict[str, Any] = {"cases": cases, "ratings": at_zero | rated, "scale": _SCALE, "groups": groups}
        report = evaluate_rating(**options, permutations=PERMUTATIONS)
        codes = [evaluate_rating(**options, seed=seed)["verdict"]["code"] for seed in range(SEEDS)]
        verdict = f"`{report['verdict']['code']}`, and `better` with {codes.count('better')} of {SEEDS} seeds"
        table += _rows(f"{name} ({report['subjects']})", report, verdict)
    return table


def _rows(name: str, report: Mapping[str, Any], verdict: str) -> Iterator[tuple[str, ...]]:
    whole = (figure(report, "correlation"), f"{report['permutation']['p_value']:.2f}", verdict)
    for key, baseline in report["baselines"].items():
        errors = (f"{report['rmse']:.2f}", f"{baseline['rmse']:.2f}")
        paired = (figure(baseline, "rmse_difference"), figure(baseline, "r2"))
        yield (name, baseline["label"], *errors, *paired, *(whole if key == "mean" else ("", "", "")))


def run_simulated() -> Table:
    """The share of the cohorts whose verdict is `better`."""
    kinds = {"No relation": (0.0, 0.0), "Sites differ, no relation": (0.0, 2.0), "R² of 0.5 at best": (0.5, 0.0)}
    table: Table = [("Simulated subjects", *kinds)]
    for size in (10, 20, 60):
        rng = np.random.default_rng(size)
        shares = (np.mean([_is_better(*_drawn(rng, size, *kind)) for _ in range(COHORTS)]) for kind in kinds.values())
        table.append((str(size), *(f"{each:.0%}" for each in shares)))
    return table


def _is_better(cases: list[Case], ratings: dict[Visit, float]) -> bool:
    return bool(evaluate_rating(cases, ratings, scale=_SCALE)["verdict"]["code"] == "better")


def _drawn(rng: np.random.Generator, size: int, slope: float, offset: float) -> tuple[list[Case], dict[Visit, float]]:
    """Gaussian features. The telling ones follow severity by `slope`; they and the rating differ by site."""
    names = [name for name, each in FEATURES.items() if each.modelled and not each.logarithmic][:_WIDTH]
    cases, ratings = [], {}
    for number in range(size):
        severity, site = rng.normal(), number % 2 if offset else 0
        values = rng.normal(size=_WIDTH) + (np.arange(_WIDTH) < _TELLING) * (slope * severity + offset * site)
        source = Source(kind="emg", name="EMG", features=dict(zip(names, values.tolist(), strict=True)))
        results = Results(task=Task.REST, duration_s=30.0, sources=(source,))
        cases.append(Case(id=str(number), subject=str(number), group="pd", site=str(site), results=results))
        ratings[visit_of(cases[-1])] = 30 + 10 * (severity + offset * site)
    return cases, ratings
