"""Needle EMG of neuropathy and myopathy against controls: the figures, what hum adds to them, and shuffled groups."""

from functools import cache
from pathlib import Path

import numpy as np

from analysis.io import read_manifest
from analysis.scoring import Case, train
from analysis.scoring.cohort.cases import CONTROL
from analysis.scoring.evaluation.confounds import association
from emgweb.cli.manifests import analysed_cases
from validation import Table
from validation.reports import figure, subjects

PERMUTATIONS = 99

_COHORTS = {"neuropathy": "neuropathy", "myopathy": "myopathy", "neuropathy-all-recordings": "neuropathy"}
"""Each manifest's name, and its positive group."""
_RECIPES = ("auto", "gait-svm", "complexity")


def run(folder: Path) -> Table:
    header = ("Cohort", "Recipe", "Subjects", "AUC", "Sensitivity", "Specificity", "Brier", "Best of search (AUC)")
    table: Table = [header]
    for name in ("neuropathy", "myopathy"):
        for recipe in _RECIPES:
            report = train(cohort(folder, name), recipe=recipe, positive=name).report
            figures = (figure(report, each) for each in ("auc", "sensitivity", "specificity", "brier"))
            best = f"{report['best_of_search']['auc']:.2f}" if report["best_of_search"] else "No search"
            table.append((name, f"`{recipe}`", subjects(report), *figures, best))
    return table


def run_hum(folder: Path) -> Table:
    table: Table = [
        ("Cohort", "Patients with hum", "Controls with hum", "AUC of hum alone", "Without hum", "Their AUC")
    ]
    for name, positive in _COHORTS.items():
        cases = cohort(folder, name)
        hums = [[_hums(case) for case in cases if case.group == group] for group in (positive, CONTROL)]
        alone = association(cases, lambda case: str(_hums(case)), seed=0)["auc"]
        clean = train([case for case in cases if not _hums(case)], positive=positive).report
        shares = (f"{sum(each)} of {len(each)}" for each in hums)
        table.append((name, *shares, f"{alone:.2f}", subjects(clean), figure(clean, "auc")))
    return table


def run_shuffled(folder: Path) -> Table:
    table: Table = [("Cohort", "Shuffled AUC: mean ± SD", "Highest", "p of the true AUC", "Warnings")]
    for name, positive in _COHORTS.items():
        report = train(cohort(folder, name), positive=positive, permutations=PERMUTATIONS).report
        shuffled = report["permutation"] or {}
        aucs, p_value = shuffled["aucs"], shuffled["p_value"]
        codes = ", ".join(f"`{warning['code']}`" for warning in report["warnings"]) or "None"
        table.append((name, f"{np.mean(aucs):.2f} ± {np.std(aucs):.2f}", f"{max(aucs):.2f}", f"{p_value:.2f}", codes))
    return table


@cache
def cohort(folder: Path, name: str) -> list[Case]:
    manifest = folder / "needle" / f"{name}.csv"
    return analysed_cases(read_manifest(manifest), manifest=manifest)


def _hums(case: Case) -> bool:
    return any(finding.code == "hum" for source in case.results.sources for finding in source.findings)
