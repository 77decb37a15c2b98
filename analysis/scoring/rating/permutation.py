"""The whole validation again with the ratings shuffled: what the regression makes of no relation at all."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from analysis.scoring.rating.prediction import Folds
from analysis.scoring.rating.visits import RatedVisits
from analysis.signals import Floats


def permutation_test(folds: Folds, predicted: Floats, *, count: int, tick: Callable[[], None]) -> dict[str, Any] | None:
    """The true ratings count as one of the draws, so the p-value is never below 1 / (count + 1)."""
    if not count:
        return None
    rng = np.random.default_rng(folds.seed)
    drawn = []
    for _ in range(count):
        again = Folds.of(shuffled(folds.rated, rng), folds.seed)
        drawn.append(_r2(again, again.ridge(tick)))
    reached = int(np.sum(np.array(drawn) >= _r2(folds, predicted) - 1e-12))
    return {"permutations": count, "p_value": (1 + reached) / (count + 1), "mean_r2": float(np.mean(drawn))}


def shuffled(rated: RatedVisits, rng: np.random.Generator) -> RatedVisits:
    """Subjects with as many visits exchange their ratings whole, and each one's come in another order."""
    ratings, counts = rated.ratings.copy(), np.bincount(rated.subjects)
    by_subject = np.argsort(rated.subjects, kind="stable")
    for count in np.unique(counts):
        visits = by_subject[counts[rated.subjects[by_subject]] == count].reshape(-1, count)
        ratings[visits] = rng.permuted(rng.permutation(rated.ratings[visits]), axis=1)
    return replace(rated, ratings=ratings)


def _r2(folds: Folds, predicted: Floats) -> float:
    own, other = (folds.rated.mean((each - folds.rated.ratings) ** 2) for each in (predicted, folds.means()))
    return 1 - own / other
