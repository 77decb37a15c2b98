"""Everything that is learned from one set of training subjects."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from analysis.scoring.calibration import Calibration
from analysis.scoring.columns import Column
from analysis.scoring.domain import Domain
from analysis.scoring.recipes.recipe import Learned, Recipe
from analysis.scoring.splits import inner_splits
from analysis.scoring.table import Scaler, Table
from analysis.signals import Floats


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
    domain: Domain


def fit(recipe: Recipe, table: Table, columns: Sequence[Column], seed: int) -> Fit:
    """The recipe runs whole in each inner fold, as scores that had steered its selection would calibrate too boldly."""
    splits = inner_splits(table, seed)
    scores = np.empty(len(table.values))
    for split in splits:
        inner = Classifier.fit(recipe, table.rows(split.train), seed)
        scores[split.test] = inner.scores(recipe, table.values[split.test])
    return Fit(Classifier.fit(recipe, table, seed), Calibration.fit(scores, table), Domain.fit(table, columns, splits))
