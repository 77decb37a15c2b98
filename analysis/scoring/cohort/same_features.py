"""Which sensors have the features of one signal. A copy that was cut is beyond this."""

from collections.abc import Mapping, Sequence

import numpy as np

from analysis.masks import Mask
from analysis.signals import Floats

_TOLERANCE = 0.002
"""Of the value: what storing the signal anew would change."""
_AGREEING = 1 / 3
"""The share of the features that both have. Not all, as another gain moves many."""
_FEWEST_AGREEING = 8
_FEWEST_ADJACENT = 3


def same_features(sensors: Sequence[Mapping[str, float | None]]) -> list[tuple[int, int]]:
    """Pairs of positions, the lower first. Only neighbours in the order of some features are compared."""
    names = sorted({name for features in sensors for name in features})
    values = np.array([list(map(features.get, names)) for features in sensors], dtype=float)
    # Counts, limits and the frequencies of a spectrum's bins are shared by many.
    values[values == values.round(2)] = np.nan
    order = np.argsort(values, axis=0, kind="stable")
    ranked = np.take_along_axis(values, order, axis=0)
    close = _agree(ranked[:-1], ranked[1:])
    lower, higher = np.sort([order[:-1][close], order[1:][close]], axis=0)
    pairs, counts = np.unique(lower * len(sensors) + higher, return_counts=True)
    ones, others = np.divmod(pairs[counts >= _FEWEST_ADJACENT], len(sensors))
    shared = np.isfinite(values[ones] + values[others]).sum(axis=1)
    same = _agree(values[ones], values[others]).sum(axis=1) >= np.maximum(_FEWEST_AGREEING, _AGREEING * shared)
    return list(zip(ones[same].tolist(), others[same].tolist(), strict=True))


def _agree(one: Floats, other: Floats) -> Mask:
    return np.abs(one - other) <= _TOLERANCE * np.abs(one)
