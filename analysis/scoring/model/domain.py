"""The range of recordings that a fit has seen, to tell when another is unlike them."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np

from analysis.scoring.cohort.columns import Column
from analysis.scoring.cohort.splits import Split
from analysis.scoring.cohort.table import Scaler, Table
from analysis.signals import Floats, Indices

CLIP_SD = 10.0
SMALLEST_BLOCK = 3
QUANTILE = 0.99
MARGIN = 1.2
"""One new subject in n + 1 lies beyond the farthest of n; the margin keeps that rare in small cohorts too."""
AMPLITUDE_LIMIT_SD = 5.0
"""Holds whatever the fitted limit is, which one odd training recording can widen until a wrong unit passes."""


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

    def of(self, kept: Indices) -> "Domain":
        """For some of its columns, in ascending order."""
        scaler = Scaler(self.scaler.centre[kept], self.scaler.gain[kept])
        return Domain(np.flatnonzero(np.isin(kept, self.logged)), scaler, self.limit)

    def excludes(self, values: Floats, columns: Sequence[Column]) -> bool:
        """Whether the recording with these rows is unlike those seen."""
        blocks = _blocks(columns)
        amplitudes = [block for block in blocks if all(columns[at].declared.amplitude for at in block)]
        if amplitudes and self._farthest(values, amplitudes).mean() > AMPLITUDE_LIMIT_SD:
            return True
        return bool(self._farthest(values, blocks).mean() > self.limit)

    def deviations(self, values: Floats) -> Floats:
        """In standard deviations from the training mean; zero where a value is missing."""
        return np.nan_to_num(np.abs(self.offsets(values)) * self.scaler.gain)

    def offsets(self, values: Floats) -> Floats:
        """From the training mean, with their signs."""
        return _logarithms(values, self.logged) - self.scaler.centre

    def distances(self, values: Floats, columns: Sequence[Column]) -> Floats:
        """Each row's root mean square deviation in its farthest block, so that sound blocks hide no faulty one."""
        return self._farthest(values, _blocks(columns))

    def _farthest(self, values: Floats, blocks: Sequence[list[int]]) -> Floats:
        squares = np.minimum(self.deviations(values), CLIP_SD) ** 2
        return np.sqrt(np.max([squares[:, block].mean(axis=1) for block in blocks], axis=0))


def _blocks(columns: Sequence[Column]) -> list[list[int]]:
    """Each channel's amplitudes, and its other features: a wrong unit moves only the former.

    The smallest blocks are pooled, as the chance extremes of one or two features would set the limit for all.
    """
    blocks: dict[object, list[int]] = defaultdict(list)
    for slot, run in groupby(enumerate(columns), lambda each: each[1].slot):
        by_amplitude = blocks[slot, False], blocks[slot, True]
        for at, column in run:
            by_amplitude[column.declared.amplitude].append(at)
    pooled = [at for block in blocks.values() if len(block) < SMALLEST_BLOCK for at in block]
    return [block for block in blocks.values() if len(block) >= SMALLEST_BLOCK] + ([pooled] if pooled else [])


def _wants_logarithm(column: Column) -> bool:
    return not column.logarithmic and column.declared.logarithmic


def _logarithms(values: Floats, logged: Indices) -> Floats:
    values = values.copy()
    values[:, logged] = np.log(np.where(values[:, logged] > 0, values[:, logged], np.nan))
    return values
