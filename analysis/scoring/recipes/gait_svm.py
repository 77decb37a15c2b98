"""Kugler et al. (2013): a linear SVM with C = 1 on the gait features that forward selection picks.

The paper leaves these open, and they are ours: features are standardised; the selection's own loop has five folds by
subject; subjects and groups weigh equally; of equally accurate features, the one with the least hinge loss wins.
"""

from functools import partial

import numpy as np

from analysis import kernels
from analysis.scoring.cohort.columns import shared_columns
from analysis.scoring.cohort.splits import inner_splits
from analysis.scoring.cohort.table import Scaler, Table
from analysis.scoring.recipes.forward_selection import select_forward
from analysis.scoring.recipes.recipe import Learned, Recipe, Search
from analysis.signals import Floats

COST = 1.0


def learn(table: Table, scaler: Scaler, seed: int) -> Learned:
    splits = inner_splits(table, seed)
    chosen = select_forward(table, splits, cost=COST)
    narrow, scores = table.columns(chosen), np.empty(len(table.values))
    for split in splits:
        training = narrow.rows(split.train)
        rows = Scaler.fit(training).standardise(narrow.values)
        coefficients, offset = _fit(rows[split.train], training)
        scores[split.test] = rows[split.test] @ coefficients + offset
    coefficients, offset = _fit(scaler.standardise(table.values)[:, chosen], table)
    return Learned(
        arrays={"coefficients": coefficients, "offset": np.array([offset])},
        chosen=chosen,
        needed=chosen,
        search=Search(choice=f"{len(chosen)} of {table.values.shape[1]} features", scores=scores),
    )


def _fit(rows: Floats, table: Table) -> tuple[Floats, float]:
    return kernels.linear_svm.fit_svm(
        np.ascontiguousarray(rows.T), table.signs, COST * table.weights, np.zeros(len(rows))
    )


def decide(learned: Learned, rows: Floats) -> Floats:
    return rows[:, learned.chosen] @ learned.arrays["coefficients"] + learned.arrays["offset"]


GAIT_SVM = Recipe(
    label="Gait features, linear SVM (Kugler et al.)",
    columns=partial(shared_columns, families={"gait"}, logarithms=False),
    learn=learn,
    decide=decide,
    joins_tasks=True,
    families=("gait",),
    keeps_rows=False,
)
