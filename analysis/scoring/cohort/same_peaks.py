"""Which fingerprints are of one signal. Runs of peaks are looked up in a tree, not compared pair by pair."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.spatial import KDTree

from analysis.results import PEAK
from analysis.signals import Floats, Indices

_TOLERANCE = np.array([6.0, 25.0])
"""In ms and in hundredths of a dB."""
_RUN = 5
_NEIGHBOURS = 8
"""Of more copies than this, each is found through another."""
_FEWEST_PEAKS = 8
_AGREEING = 0.7
"""The share of the peaks, in the time that both cover, that must agree."""
_LONGEST_PAUSE_MS = 1500
_LEAST_SPREAD = 2.0
"""In tolerances. Peaks that are more alike, as of a steady tremor or of hum, would fit another's by chance."""


def same_peaks(fingerprints: Sequence[bytes]) -> Iterator[tuple[int, int]]:
    """Pairs of positions, the lower first."""
    peaks = [_scaled(each) for each in fingerprints]
    joined = set()
    first_with: dict[bytes, int] = {}
    for position, fingerprint in enumerate(fingerprints):
        if len(peaks[position]) >= _FEWEST_PEAKS and first_with.setdefault(fingerprint, position) != position:
            joined.add((first_with[fingerprint], position))
    yield from sorted(joined)
    for one, at, other, other_at in _candidates(peaks):
        if (one, other) not in joined and _agree(peaks[one] - peaks[one][at], peaks[other] - peaks[other][other_at]):
            joined.add((one, other))
            yield one, other


def _scaled(fingerprint: bytes) -> Floats:
    """Rows of time and level, in tolerances."""
    peaks = np.frombuffer(fingerprint, PEAK)
    return np.column_stack([peaks["ms"], peaks["millibel"]]) / _TOLERANCE


def _candidates(peaks: Sequence[Floats]) -> list[list[int]]:
    """Two fingerprints, each with the peak at which a run begins that has the same steps in time and level."""
    if not peaks:
        return []
    owners = np.repeat(np.arange(len(peaks)), list(map(len, peaks)))
    places = np.concatenate([np.arange(len(each)) for each in peaks])
    firsts = np.flatnonzero(owners[: 1 - _RUN] == owners[_RUN - 1 :])
    if not len(firsts):
        return []
    runs = sliding_window_view(np.diff(np.concatenate(peaks), axis=0), _RUN - 1, axis=0)[firsts]
    telling = np.abs(runs[:, 1]).max(axis=1) >= _LEAST_SPREAD
    firsts, points = firsts[telling], runs[telling].reshape(-1, 2 * (_RUN - 1))
    pairs = _neighbours(points)
    # A run that a signal repeats, as a generated one does, tells nothing of where it is from.
    paired = np.unique(pairs)
    repeated = paired[_neighbours(np.column_stack([points[paired], 2 * owners[firsts[paired]]]))]
    ones, others = firsts[pairs[:, ~np.isin(pairs, repeated).any(axis=0)]]
    return list(np.column_stack([owners[ones], places[ones], owners[others], places[others]]).tolist())


def _neighbours(points: Floats) -> Indices:
    """Two rows, of the lower and the higher position."""
    _, found = KDTree(points).query(points, k=_NEIGHBOURS, p=np.inf, distance_upper_bound=1)
    own = np.broadcast_to(np.arange(len(points))[:, None], found.shape)
    is_pair = (found != own) & (found < len(points))
    return np.unique(np.sort([own[is_pair], found[is_pair]], axis=0), axis=1)


def _agree(one: Floats, other: Floats) -> bool:
    """Both are counted from a peak that they share."""
    after = np.searchsorted(other[:, 0], one[:, 0]).clip(1, len(other) - 1)
    early, late = one - other[after - 1], one - other[after]
    nearest = np.where((np.abs(early[:, 0]) < np.abs(late[:, 0]))[:, None], early, late)
    agrees = (np.abs(nearest) <= 1).all(axis=1)
    covered = (early[:, 0] > 0) & (late[:, 0] < 0) & ((early - late)[:, 0] * _TOLERANCE[0] <= _LONGEST_PAUSE_MS)
    return bool(agrees.sum() >= max(_FEWEST_PEAKS, _AGREEING * (covered | agrees).sum()))
