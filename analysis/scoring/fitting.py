"""Everything that is learned from one set of training subjects."""

from dataclasses import dataclass

import numpy as np

from analysis.scoring.calibration import Calibration
from analysis.scoring.recipes.recipe import Learned, Recipe
from analysis.scoring.splits import inner_splits
from analysis.scoring.table import Scaler, Table
from analysis.signals import Floats

DISTANCE_QUANTILE = 0.99
DISTANCE_MARGIN = 1.2
"""One new subject in n + 1 lies beyond the farthest of n; the margin keeps that rare in small cohorts too."""


@dataclass(frozen=True, eq=False)
class Classifier:
    scaler: Scaler
    learned: Learned

    @classmethod
    def fit(cls, recipe: Recipe, table: Table, seed: int) -> "Classifier":
        scaler = Scaler.fit(table)
        return cls(scaler, recipe.learn(table, scaler, seed))

    def scores(self, recipe: Recipe, values: Floats) -> Floats:
        return recipe.decide(self.learned, self.scaler.standardise(values))


@dataclass(frozen=True, eq=False)
class Fit:
    classifier: Classifier
    calibration: Calibration
    distance_limit: float
    """Beyond it, a recording is unlike the training data."""


def fit(recipe: Recipe, table: Table, seed: int) -> Fit:
    """The recipe runs whole in each inner fold, as scores that had steered its selection would calibrate too boldly."""
    scores, distances = np.empty((2, len(table.values)))
    for split in inner_splits(table, seed):
        inner = Classifier.fit(recipe, table.rows(split.train), seed)
        scores[split.test] = inner.scores(recipe, table.values[split.test])
        distances[split.test] = inner.scaler.distances(table.values[split.test])
    farthest = np.quantile(distances, DISTANCE_QUANTILE, weights=table.weights, method="inverted_cdf")
    return Fit(Classifier.fit(recipe, table, seed), Calibration.fit(scores, table), DISTANCE_MARGIN * float(farthest))
