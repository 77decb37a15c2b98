"""Two sets of subjects compared on many features, by rank, so that no outlier or choice of scale decides."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import sqrt

import numpy as np
from scipy import optimize, stats

from analysis.intervals import Z_95, auc_variance
from analysis.signals import Floats

FEWEST_SUBJECTS = 3
"""On each side, for a feature to be tested."""
_MOST_PAIRS_FOR_EXACT_P = 2500


@dataclass(frozen=True)
class Spread:
    subjects: int
    median: float | None
    quartiles: tuple[float, float] | None


@dataclass(frozen=True)
class Difference:
    first: Spread
    second: Spread
    effect: float | None = None
    """Cliff's delta: the share of pairs in which the first is higher, less the share in which it is lower."""
    interval: tuple[float, float] | None = None
    p: float | None = None
    p_adjusted: float | None = None

    @property
    def fewest(self) -> int:
        """The subjects of the smaller side, which bound what the test can show."""
        return min(self.first.subjects, self.second.subjects)


def compare_features(samples: Mapping[str, tuple[Floats, Floats]]) -> dict[str, Difference]:
    """Each sample holds one value for each subject, or NaN. P is adjusted, after Benjamini and Hochberg, over all."""
    known = {key: (a[np.isfinite(a)], b[np.isfinite(b)]) for key, (a, b) in samples.items()}
    tests = {key: _rank_test(a, b) for key, (a, b) in known.items() if min(a.size, b.size) >= FEWEST_SUBJECTS}
    adjusted = stats.false_discovery_control([p for _, p in tests.values()])
    found = {
        key: (effect, delta_interval(effect, *map(len, known[key])), p, float(p_adjusted))
        for (key, (effect, p)), p_adjusted in zip(tests.items(), adjusted, strict=True)
    }
    return {key: Difference(_spread(a), _spread(b), *found.get(key, ())) for key, (a, b) in known.items()}


def delta_interval(delta: float, m: int, n: int) -> tuple[float, float]:
    """The 95% score interval (Newcombe's method 5). Unlike a bootstrap's, it keeps a width where no values overlap."""

    def lower_end(seen: float) -> float:
        def excess(share: float) -> float:
            return seen - share - Z_95 * sqrt(auc_variance(share, m, n))

        # At a share of 1 the variance vanishes, which makes a false root there.
        return float(optimize.brentq(excess, 0, min(seen, 1 - 1e-12))) if seen > 0 else 0.0

    return 2 * lower_end((1 + delta) / 2) - 1, 1 - 2 * lower_end((1 - delta) / 2)


def _rank_test(a: Floats, b: Floats) -> tuple[float, float]:
    distinct, pairs = np.unique(np.concatenate([a, b])).size, a.size * b.size
    if distinct == 1:
        return 0.0, 1.0
    exact = distinct == a.size + b.size and pairs <= _MOST_PAIRS_FOR_EXACT_P
    test = stats.mannwhitneyu(a, b, method="exact" if exact else "asymptotic")
    return 2 * float(test.statistic) / pairs - 1, float(test.pvalue)


def _spread(values: Floats) -> Spread:
    if not values.size:
        return Spread(0, None, None)
    low, median, high = np.percentile(values, (25, 50, 75)).tolist()
    return Spread(values.size, median, (low, high))
