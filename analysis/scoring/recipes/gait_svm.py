"""Kugler et al. (2013): a linear SVM with C = 1 on the gait features that forward selection picks.

The paper leaves these open, and they are ours: features are standardised; the selection's own loop has five folds by
subject; subjects and groups weigh equally; of equally accurate features, the one with the least hinge loss wins.
"""

from functools import partial

import numpy as np

from analysis.scoring.columns import shared_columns
from analysis.scoring.recipes.forward_selection import select_forward
from analysis.scoring.recipes.linear_svm import fit_svm
from analysis.scoring.recipes.recipe import Learned, Recipe
from analysis.scoring.splits import inner_splits
from analysis.scoring.table import Scaler, Table
from analysis.signals import Floats

COST = 1.0


def learn(table: Table, scaler: Scaler, seed: int) -> Learned:
    chosen = select_forward(table, inner_splits(table, seed), cost=COST)
    columns = np.ascontiguousarray(scaler.standardise(table.values).T[chosen])
    coefficients, offset = fit_svm(columns, table.signs, COST * table.weights, np.zeros(len(table.signs)))
    return Learned(arrays={"coefficients": coefficients, "offset": np.array([offset])}, chosen=chosen, needed=chosen)


def decide(learned: Learned, rows: Floats) -> Floats:
    return rows[:, learned.chosen] @ learned.arrays["coefficients"] + learned.arrays["offset"]


GAIT_SVM = Recipe(
    label="Gait features, linear SVM (Kugler et al.)",
    columns=partial(shared_columns, families={"gait"}, logarithms=False),
    learn=learn,
    decide=decide,
    joins_tasks=True,
)
