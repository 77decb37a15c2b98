"""How far age and sex alone tell the groups apart: the figure that a model has to beat."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from analysis.scoring.cohort.cases import CONTROL, Case, grouped
from analysis.scoring.cohort.splits import outer_splits
from analysis.scoring.cohort.table import Scaler, Table
from analysis.scoring.evaluation.confounds import association, difference
from analysis.scoring.model.metrics import auc

MIN_KNOWN = 3
"""The subjects in each group whose age, or sex, must be stated."""


def demographics(cases: Sequence[Case], seed: int, negative: str = CONTROL) -> dict[str, Any]:
    subjects = grouped(cases, lambda case: case.subject)
    patients = np.array([own[0].group != negative for own in subjects])
    ages = np.array([np.mean([case.age for case in own if case.age is not None] or [np.nan]) for own in subjects])
    sexes = [next((case.sex for case in own if case.sex), "") for own in subjects]

    def enough(known: np.ndarray) -> bool:
        return bool(min((known & patients).sum(), (known & ~patients).sum()) >= MIN_KNOWN)

    report: dict[str, Any] = dict.fromkeys(("age", "sex", "auc"))
    columns = []
    if enough(known := ~np.isnan(ages)):
        report["age"] = {"known": int(known.sum()), **difference(ages[known & patients], ages[known & ~patients])}
        columns.append(ages)
    if enough(known := np.array(sexes) != ""):
        stated = [case for case in cases if case.sex]
        report["sex"] = {"known": int(known.sum()), **association(stated, lambda case: str(case.sex), seed, negative)}
        columns += [np.where(known, np.array(sexes) == sex, np.nan) for sex in sorted(set(sexes) - {""})]
    if columns:
        report["auc"] = _held_out_auc(Table(np.column_stack(columns), np.arange(len(subjects)), patients), seed)
    return report


def _held_out_auc(table: Table, seed: int) -> float:
    """Of a ridge classifier, in the same folds as a model, and never below chance.

    In matched groups, leaving a subject out tilts the fit against that very subject, which drives the AUC towards 0.
    """
    scores = np.empty(len(table.values))
    for split in outer_splits(table, seed):
        training = table.rows(split.train)
        scaler = Scaler.fit(training)
        rows = scaler.standardise(training.values)
        weighted = rows.T * training.weights
        coefficients = np.linalg.solve(weighted @ rows + np.eye(rows.shape[1]), weighted @ training.signs)
        scores[split.test] = scaler.standardise(table.values[split.test]) @ coefficients
    return max(0.5, float(auc(scores[table.positive], scores[~table.positive])))
