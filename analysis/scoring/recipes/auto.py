"""Our own recipe: every feature family, under the plain average of three regularised least-squares classifiers.

One is linear in all features, for many weak signs; one is linear in the few that differ most, for a few strong ones;
one has a Gaussian kernel, for patients who depart from the controls in either direction. Nothing is tuned, as a search
on a few dozen subjects adds more noise than it removes. Columns that repeat one another share one column's weight.

The kernel keeps the training rows. `linear` is the first two alone, for a model that is to leave its study.
"""

import math
from dataclasses import replace
from functools import partial

import numpy as np
from scipy.linalg import cho_factor, cho_solve

from analysis.scoring.cohort.columns import shared_columns
from analysis.scoring.cohort.redundancy import copies
from analysis.scoring.cohort.table import Scaler, Table
from analysis.scoring.recipes.recipe import Learned, Recipe
from analysis.signals import Floats

RIDGE_PER_COLUMN = 0.5
KERNEL_RIDGE = 0.5


def learn(table: Table, scaler: Scaler, seed: int) -> Learned:
    linear = learn_linear(table, scaler, seed)
    rows = scaler.standardise(table.values) * linear.arrays["scales"]
    dual, kernel_offset = _kernel_ridge(_gaussian(rows, rows), table, KERNEL_RIDGE)
    arrays = {
        "scales": linear.arrays["scales"],
        "coefficients": 2 * linear.arrays["coefficients"] / 3,
        "support": rows,
        "dual": dual / 3,
        "offset": (2 * linear.arrays["offset"] + kernel_offset) / 3,
    }
    return replace(linear, arrays=arrays)


def learn_linear(table: Table, scaler: Scaler, seed: int) -> Learned:
    rows = scaler.standardise(table.values)
    shares = 1 / copies(rows, table)
    scales = np.sqrt(shares / shares.mean())
    rows = rows * scales
    width = rows.shape[1]
    strongest = table.by_contrast(rows)[: math.ceil(math.sqrt(width))]

    coefficients, offset = _ridge(rows, table)
    sparse, sparse_offset = _ridge(rows[:, strongest], table)
    coefficients[strongest] += sparse
    arrays = {"scales": scales, "coefficients": coefficients / 2, "offset": np.array([offset + sparse_offset]) / 2}
    return Learned(arrays=arrays, chosen=strongest, needed=np.arange(width))


def decide(learned: Learned, rows: Floats) -> Floats:
    arrays = learned.arrays
    return decide_linear(learned, rows) + _gaussian(rows * arrays["scales"], arrays["support"]) @ arrays["dual"]


def decide_linear(learned: Learned, rows: Floats) -> Floats:
    return rows * learned.arrays["scales"] @ learned.arrays["coefficients"] + learned.arrays["offset"]


def _ridge(rows: Floats, table: Table) -> tuple[Floats, float]:
    penalty = RIDGE_PER_COLUMN * rows.shape[1]
    if len(rows) < rows.shape[1]:  # the same solution, from the smaller system
        dual, offset = _kernel_ridge(rows @ rows.T, table, penalty)
        return dual @ rows, offset
    centre = np.average(rows, axis=0, weights=table.weights)
    weighted = (rows - centre).T * table.weights
    system = weighted @ (rows - centre) + penalty * np.eye(rows.shape[1])
    coefficients = cho_solve(cho_factor(system), weighted @ table.signs)
    return coefficients, -float(centre @ coefficients)


def _kernel_ridge(kernel: Floats, table: Table, penalty: float) -> tuple[Floats, float]:
    """Weighted, with an offset that is not penalised."""
    factor = cho_factor(kernel + np.diag(penalty / table.weights))
    for_signs, for_ones = cho_solve(factor, np.column_stack([table.signs, np.ones(len(kernel))])).T
    offset = for_signs.sum() / for_ones.sum()
    return for_signs - offset * for_ones, float(offset)


def _gaussian(rows: Floats, support: Floats) -> Floats:
    squared = (rows**2).sum(axis=1)[:, None] + (support**2).sum(axis=1) - 2 * rows @ support.T
    return np.exp(-squared / rows.shape[1])


AUTO = Recipe(
    label="All features, averaged models",
    columns=partial(shared_columns, families=None, logarithms=True),
    learn=learn,
    decide=decide,
)
LINEAR = replace(AUTO, label="All features, weights only", learn=learn_linear, decide=decide_linear, keeps_rows=False)
