"""A cohort as numbers, and its standardisation."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import compress

import numpy as np

from analysis.masks import Mask
from analysis.results import Source
from analysis.scoring.cohort.columns import Column
from analysis.signals import Floats, Indices
from analysis.tasks import Task

CLIP_SD = 4.0
"""No single wild value may decide a score."""


@dataclass(frozen=True, eq=False)
class Table:
    values: Floats
    """Rows by columns, NaN where a value is missing."""
    subjects: Indices
    """Each row's subject, as a number."""
    positive: Mask
    heads: tuple[Column, ...] = ()
    """What each column holds."""
    sources: tuple[tuple[Source, ...], ...] = ()
    """The channels behind each row, for a recipe that reads their series."""

    def rows(self, mask: Mask) -> "Table":
        sources = tuple(compress(self.sources, mask))
        return Table(self.values[mask], self.subjects[mask], self.positive[mask], self.heads, sources)

    def columns(self, indices: Indices) -> "Table":
        heads = tuple(self.heads[index] for index in indices) if self.heads else ()
        slots = {head.slot for head in heads}
        sources = tuple(tuple(each for each in row if any(slot.takes(each) for slot in slots)) for row in self.sources)
        return replace(self, values=self.values[:, indices], heads=heads, sources=sources)

    def only(self, task: Task) -> Floats:
        """The values, with those of other tasks missing."""
        return np.where([head.slot.task == task for head in self.heads], self.values, np.nan)

    def by_contrast(self, rows: Floats) -> Indices:
        """The columns of its standardised rows, from that in which the groups' means differ most."""
        return np.argsort(-np.abs((self.weights * self.signs) @ rows), kind="stable")

    def subject_means(self, scores: Floats) -> dict[int, float]:
        """By subject number, from a score for each row."""
        numbers, positions = np.unique(self.subjects, return_inverse=True)
        return dict(
            zip(numbers.tolist(), (np.bincount(positions, scores) / np.bincount(positions)).tolist(), strict=True)
        )

    @cached_property
    def signs(self) -> Floats:
        return np.where(self.positive, 1.0, -1.0)

    @cached_property
    def n_subjects(self) -> int:
        return len(np.unique(self.subjects))

    @cached_property
    def smaller_group(self) -> int:
        """Its number of subjects."""
        return min(len(np.unique(self.subjects[group])) for group in (self.positive, ~self.positive))

    @cached_property
    def weights(self) -> Floats:
        """Equal for the subjects of a group and for the two groups; the sum is the number of subjects."""
        shares = 1 / np.bincount(self.subjects)[self.subjects]
        sizes = np.where(self.positive, shares[self.positive].sum(), shares[~self.positive].sum())
        return shares * self.n_subjects / (2 * sizes)


@dataclass(frozen=True, eq=False)
class Scaler:
    centre: Floats
    gain: Floats
    """One over the standard deviation; zero for a column that does not vary."""

    @classmethod
    def fit(cls, table: Table) -> "Scaler":
        known = ~np.isnan(table.values)
        weights = known * table.weights[:, None]
        weights /= np.maximum(weights.sum(axis=0), 1e-300)
        values = np.where(known, table.values, 0.0)
        centre = (weights * values).sum(axis=0)
        spread = np.sqrt((weights * (values - centre) ** 2).sum(axis=0))
        return cls(centre, np.divide(1, spread, out=np.zeros_like(spread), where=spread > 1e-9 * np.abs(centre)))

    def standardise(self, values: Floats) -> Floats:
        """Standard scores. A missing value becomes the training mean."""
        return np.where(np.isnan(values), 0.0, np.clip((values - self.centre) * self.gain, -CLIP_SD, CLIP_SD))
