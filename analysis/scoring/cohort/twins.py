"""The same signal under two subjects. It is judged by features, as another export of it shares no bytes."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from analysis.features.catalogue import FEATURES
from analysis.results import Source
from analysis.scoring.cohort.cases import Case, Refusal

TOLERANCE = 0.01
"""Two values agree within this share of the feature's interquartile range."""
AGREEING = 0.5
"""The share of their features that must agree. Not all: another gain or rate moves some."""
MIN_AGREEING = 8
"""Fewer may agree by chance."""

DUPLICATE = Refusal("duplicate_signal", "The same signal is filed under another subject; find out whose it is.")


def twins(cases: Sequence[Case]) -> list[list[int]]:
    """The positions of each set of cases that hold one signal under several subjects.

    Two recordings hold one signal if half the sensors of either have a match in the other, under whatever name.
    Sensors without features, such as the heel's in a walk, could never match and do not count.
    """
    sensors = defaultdict(list)
    for position, case in enumerate(cases):
        for source in case.results.sources:
            has_values = any(value is not None for value in source.features.values())
            if source.is_sensor and source.usable and has_values:
                sensors[case.results.task, source.kind].append((position, source))
    sizes = np.bincount([position for alike in sensors.values() for position, _ in alike])
    matched = defaultdict(set)
    for alike in sensors.values():
        for pair in _matches(_standardised([source for _, source in alike])):
            (one, source), (other, _) = sorted((alike[index] for index in pair), key=lambda each: sizes[each[0]])
            if cases[one].subject != cases[other].subject:
                matched[one, other].add(source)
    pairs = [pair for pair, sources in matched.items() if 2 * len(sources) >= sizes[pair[0]]]
    if not pairs:
        return []
    links = coo_array((np.ones(len(pairs)), tuple(np.transpose(pairs))), shape=(len(cases), len(cases)))
    labels = connected_components(links, directed=False)[1]
    return [np.flatnonzero(labels == label).tolist() for label in np.flatnonzero(np.bincount(labels) > 1)]


def _standardised(sources: Sequence[Source]) -> NDArray[np.float32]:
    """Sensors by features, in interquartile ranges. A feature that many sensors share a value of identifies none."""
    columns = []
    for name in sorted({name for source in sources for name in source.features}):
        values = np.array([_value(source, name) for source in sources])
        known = values[~np.isnan(values)]
        if len(known) and (spread := np.ptp(np.quantile(known, [0.25, 0.75]))) > 1e-9 * np.abs(known).max():
            columns.append((values - np.median(known)) / spread)
    return np.array(columns, dtype=np.float32).reshape(-1, len(sources)).T.copy()


def _value(source: Source, name: str) -> float:
    value = source.features.get(name)
    if value is None:
        return math.nan
    if name in FEATURES and FEATURES[name].logarithmic:
        return math.log(value) if value > 0 else math.nan
    return value


def _matches(values: NDArray[np.float32]) -> Iterator[tuple[int, int]]:
    known = (~np.isnan(values)).sum(axis=1)
    for one, row in enumerate(values):
        agreeing = (np.abs(values[:one] - row) <= TOLERANCE).sum(axis=1)
        needed = np.maximum(MIN_AGREEING, AGREEING * np.minimum(known[:one], known[one]))
        yield from ((int(other), one) for other in np.flatnonzero(agreeing >= needed))
