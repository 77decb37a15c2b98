"""The range of recordings that a fit has seen, to tell when another is unlike them."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from analysis.scoring.columns import Column
from analysis.scoring.splits import Split
from analysis.scoring.table import Indices, Scaler, Table
from analysis.signals import Floats

CLIP_SD = 10.0
SMALLEST_BLOCK = 3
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
        """Each row's root mean square deviation in its farthest block, so that sound blocks hide no faulty one."""
        squares = np.minimum(self.deviations(values), CLIP_SD) ** 2
        return np.sqrt(np.max([squares[:, block].mean(axis=1) for block in _blocks(columns)], axis=0))


def _blocks(columns: Sequence[Column]) -> list[list[int]]:
    """Each channel's amplitudes, and its other features: a wrong unit moves only the former.

    The smallest blocks are pooled, as the chance extremes of one or two features would set the limit for all.
    """
    blocks = defaultdict(list)
    for at, column in enumerate(columns):
        blocks[column.slot, column.declared.amplitude].append(at)
    pooled = [at for block in blocks.values() if len(block) < SMALLEST_BLOCK for at in block]
    return [block for block in blocks.values() if len(block) >= SMALLEST_BLOCK] + ([pooled] if pooled else [])


def _wants_logarithm(column: Column) -> bool:
    return not column.logarithmic and column.declared.logarithmic


def _logarithms(values: Floats, logged: Indices) -> Floats:
    values = values.copy()
    values[:, logged] = np.log(np.where(values[:, logged] > 0, values[:, logged], np.nan))
    return values
