"""Each visit's rating as predicted without its subject: by ridge regression, and by the means that it has to beat."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.stats import rankdata

from analysis.masks import Mask
from analysis.scoring.cohort.splits import Split, inner_splits, outer_splits
from analysis.scoring.cohort.table import Scaler, Table
from analysis.scoring.rating.visits import RatedVisits
from analysis.signals import Floats

PENALTIES_PER_COLUMN = np.logspace(-2, 3, 11)
"""From nearly none to so much that the regression is all but the mean."""


@dataclass(frozen=True, eq=False)
class Folds:
    """The outer folds of a cohort's visits."""

    rated: RatedVisits
    splits: Sequence[Split]
    seed: int

    @classmethod
    def of(cls, rated: RatedVisits, seed: int) -> "Folds":
        return cls(rated, outer_splits(_halves(rated, np.ones(len(rated.ratings), dtype=bool)), seed), seed)

    @property
    def scheme(self) -> dict[str, object]:
        count = len(self.splits)
        alone = count > self.rated.subjects.max()
        return {"folds": count, "label": f"Nested, {'leave one subject out' if alone else f'{count} folds by subject'}"}

    def means(self, levels: Sequence[str | None] | None = None) -> Floats:
        """The mean rating of the training fold; or of its visits of the same level, such as a site, if it has any."""
        rated, predicted = self.rated, np.empty(len(self.rated.ratings))
        of_level = [np.array([each == level for each in levels or ()]) for level in set(levels or ())]
        for split in self.splits:
            predicted[split.test] = rated.mean(rated.ratings, split.train)
            for alike in of_level:
                if (split.train & alike).any():
                    predicted[split.test & alike] = rated.mean(rated.ratings, split.train & alike)
        return predicted

    def ridge(self, tick: Callable[[], None] = lambda: None) -> Floats:
        """Scaling, the filling of gaps, the penalty and the weights all come from the training fold alone."""
        predicted = np.empty(len(self.rated.ratings))
        for split in self.splits:
            predicted[split.test] = _fitted(self.rated, split, self._best_penalty(split.train))[:, 0]
            tick()
        return predicted

    def ridge_on(self, values: Floats) -> Floats:
        """The same, from other values: one row for each visit."""
        return replace(self, rated=replace(self.rated, values=values, visit_of=np.arange(len(values)))).ridge()

    def _best_penalty(self, training: Mask) -> Floats:
        rated, errors = self.rated, np.zeros(len(PENALTIES_PER_COLUMN))
        for inner in inner_splits(_halves(rated, training), self.seed):
            split = Split(training.copy(), training.copy())
            split.train[training], split.test[training] = inner.train, inner.test
            misses = _fitted(rated, split, PENALTIES_PER_COLUMN) - rated.ratings[split.test, None]
            errors += rated.weights[split.test] @ misses**2
        return PENALTIES_PER_COLUMN[[errors.argmin()]]


def _halves(rated: RatedVisits, among: Mask) -> Table:
    """To split by: the subjects with the higher mean ratings are one group, so that every fold spans the scale."""
    numbers, subjects = np.unique(rated.subjects[among], return_inverse=True)
    higher = rankdata(rated.subject_means(rated.ratings)[numbers], method="ordinal") > len(numbers) / 2
    return Table(np.empty((len(subjects), 0)), subjects, higher[subjects])


def _fitted(rated: RatedVisits, split: Split, penalties: Floats) -> Floats:
    """Tested visits by penalties. No prediction leaves the range of the training ratings."""
    from sklearn.linear_model import Ridge  # Only those who train should wait for it to load.

    visits, takes = rated.visit_of, np.bincount(rated.visit_of)
    train, test = split.train[visits], split.test[visits]
    values, ratings = rated.values[train], rated.ratings[visits[train]]
    scaler = Scaler.fit(Table(values, rated.subjects[visits[train]], np.ones(len(values), dtype=bool)))
    ridge = Ridge(penalties * values.shape[1]).fit(
        scaler.standardise(values),
        np.tile(ratings[:, None], len(penalties)),
        sample_weight=(rated.weights / takes)[visits[train]],
    )
    by_take = ridge.predict(scaler.standardise(rated.values[test])).reshape(-1, len(penalties))
    by_visit = np.zeros((len(takes), len(penalties)))
    np.add.at(by_visit, visits[test], by_take / takes[visits[test], None])
    return by_visit[split.test].clip(ratings.min(), ratings.max())
