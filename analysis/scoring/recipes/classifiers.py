"""The five classifiers of Santos et al. Each is fitted to one plain array, and scores rows from −1 to 1."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from analysis import kernels
from analysis.scoring.cohort.table import Table
from analysis.scoring.recipes.nearest_neighbour import neighbours_vote
from analysis.signals import Floats

NEIGHBOURS = 5
VARIANCE_FLOOR = 0.01
"""Added to each group's variance of a standardised feature, which two or three subjects can put near zero."""


@dataclass(frozen=True)
class Method:
    label: str
    fit: Callable[[Floats, Table, int], Floats]
    """From standardised rows, their table and a seed."""
    scores: Callable[[Floats, Floats], Floats]


def _votes(table: Table) -> Floats:
    return table.signs * table.weights


def _neighbours_scores(model: Floats, rows: Floats) -> Floats:
    support, votes = model[:, :-1], model[:, -1]
    # With more neighbours than a group has rows, the other group would have a say in every vote.
    count = min(NEIGHBOURS, int(np.sum(votes > 0)), int(np.sum(votes < 0)))
    return neighbours_vote(support, votes, rows, count)


def _fit_bayes(rows: Floats, table: Table, seed: int) -> Floats:
    """Means and variances, each for the controls and then the positive group."""
    shares = np.stack([~table.positive, table.positive]) * table.weights * 2 / table.n_subjects
    means = shares @ rows
    return np.stack([means, shares @ rows**2 - means**2 + VARIANCE_FLOOR])


def _bayes_scores(model: Floats, rows: Floats) -> Floats:
    """Twice the probability, less one."""
    means, variances = model
    deviances = ((rows[:, None] - means) ** 2 / variances + np.log(variances)).sum(axis=2)
    return np.tanh((deviances[:, 0] - deviances[:, 1]) / 4)


def _tree_scores(model: Floats, rows: Floats) -> Floats:
    return kernels.trees.tree_scores(np.ascontiguousarray(model), np.ascontiguousarray(rows))


METHODS: Mapping[str, Method] = {
    "neighbours": Method("k-NN", lambda rows, table, seed: np.column_stack([rows, _votes(table)]), _neighbours_scores),
    "tree": Method(
        "Decision tree", lambda rows, table, seed: kernels.trees.fit_tree(rows, _votes(table)), _tree_scores
    ),
    "forest": Method(
        "Random forest",
        lambda rows, table, seed: kernels.trees.fit_forest(rows, _votes(table), table.subjects, seed),
        _tree_scores,
    ),
    "boosted": Method(
        "AdaBoost", lambda rows, table, seed: kernels.trees.fit_boosted(rows, _votes(table)), _tree_scores
    ),
    "bayes": Method("Naive Bayes", _fit_bayes, _bayes_scores),
}
"""The keys name the array in a stored model."""
