"""The range of recordings that a fit has seen, to tell when another is unlike them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from analysis.features.catalogue import FEATURES
from analysis.scoring.columns import Column
from analysis.scoring.splits import Split
from analysis.scoring.table import Indices, Scaler, Table
from analysis.signals import Floats

CLIP_SD = 10.0
QUANTILE = 0.99
MARGIN = 1.2
"""One new subject in n + 1 lies beyond the farthest of n; the margin keeps that rare in small cohorts too."""


@dataclass(frozen=True, eq=False)
class Domain:
    logged: Indices
    """Logarithmic features that the recipe takes as they are. On that scale a signal 1000 times too weak looks near."""
    scaler: Scaler
    limit: float

    @classmethod
    def fit(cls, table: Table, columns: Sequence[Column], splits: Sequence[Split]) -> "Domain":
        """The limit comes from held-out subjects, since those that a scaler was fitted on lie nearer than new ones."""
        logged = np.flatnonzero([_wants_logarithm(column) for column in columns])
        scaled = replace(table, values=_logarithms(table.values, logged))
        distances = np.empty(len(table.values))
        for split in splits:
            inner = cls(logged, Scaler.fit(scaled.rows(split.train)), np.inf)
            distances[split.test] = inner.distances(table.values[split.test], columns)
        farthest = np.quantile(distances, QUANTILE, weights=table.weights, method="inverted_cdf")
        return cls(logged, Scaler.fit(scaled), MARGIN * float(farthest))

    def deviations(self, values: Floats) -> Floats:
        """In standard deviations from the training mean; zero where a value is missing."""
        return np.nan_to_num(np.abs(_logarithms(values, self.logged) - self.scaler.centre) * self.scaler.gain)

    def distances(self, values: Floats, columns: Sequence[Column]) -> Floats:
        """Each row's root mean square deviation in its farthest channel, so that sound channels hide no faulty one."""
        starts = [0] + [at for at in range(1, len(columns)) if columns[at].slot != columns[at - 1].slot]
        squares = np.add.reduceat(np.minimum(self.deviations(values), CLIP_SD) ** 2, starts, axis=1)
        return np.sqrt(squares / np.diff([*starts, len(columns)])).max(axis=1)


def _wants_logarithm(column: Column) -> bool:
    return not column.logarithmic and column.feature in FEATURES and FEATURES[column.feature].logarithmic


def _logarithms(values: Floats, logged: Indices) -> Floats:
    values = values.copy()
    values[:, logged] = np.log(np.where(values[:, logged] > 0, values[:, logged], np.nan))
    return values
