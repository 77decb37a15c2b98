"""The same signal in several recordings. It is judged by content, as another export of it shares no bytes."""

from collections.abc import Iterator, Sequence

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from analysis.results import Source
from analysis.scoring.cohort.cases import Case, Refusal
from analysis.scoring.cohort.same_features import same_features
from analysis.scoring.cohort.same_peaks import same_peaks
from analysis.sensors import SENSOR_KINDS

DUPLICATE = Refusal("duplicate_signal", "The same signal is filed under another subject; find out whose it is.")


def twins(cases: Sequence[Case]) -> list[list[int]]:
    """The positions of each set of cases that hold one signal under several subjects."""
    return [each for each in copies(cases) if len({cases[position].subject for position in each}) > 1]


def copies(cases: Sequence[Case]) -> list[list[int]]:
    """The positions of each set of cases that share a usable sensor's signal, under whatever name and task."""
    pairs = []
    for kind in SENSOR_KINDS:
        held = [(at, each) for at, case in enumerate(cases) for each in case.results.of_kind(kind) if each.usable]
        pairs += [(held[one][0], held[other][0]) for one, other in _same([source for _, source in held])]
    if not pairs:
        return []
    links = coo_array((np.ones(len(pairs)), tuple(np.transpose(pairs))), shape=(len(cases), len(cases)))
    labels = connected_components(links, directed=False)[1]
    return [np.flatnonzero(labels == label).tolist() for label in np.flatnonzero(np.bincount(labels) > 1)]


def _same(sensors: Sequence[Source]) -> Iterator[tuple[int, int]]:
    """By fingerprint. Where either has none, as in results from before they were kept, by features."""
    yield from same_peaks([sensor.fingerprint or b"" for sensor in sensors])
    if not all(sensor.fingerprint for sensor in sensors):
        for one, other in same_features([sensor.features for sensor in sensors]):
            if not (sensors[one].fingerprint and sensors[other].fingerprint):
                yield one, other
