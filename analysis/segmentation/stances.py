"""When a foot is on the ground, from the force under it.

A stance lasts while the force exceeds that of the adjoining swing by a tenth of the walker's usual load. So neither
gain, body weight, offset nor drift moves a heel strike or a toe-off.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import ndimage

from analysis.masks import Mask, present, runs
from analysis.segmentation.repetitions import LONGEST_STRIDE_S, are_usual, straight_runs
from analysis.signals import Floats, Span

CONTACT = 0.1
"""Like the next two, a share of the usual load. Laces, and an insole's slow recovery, leave less than this in swing."""
_LIFTED = 0.25
_LOADED = 0.5
_SMOOTHING_S = 0.03
_FLOOR_S = 20.0
_SHORTEST_SWING_S = 0.1
_SHORTEST_STANCE_S = 0.2
_EDGE_S = 0.5
"""A foot is loaded or unloaded within this time, even in the slowest walk."""
_TURN_SHARE, _TURN_SDS = 0.05, 3.0


@dataclass(frozen=True, eq=False)
class Stances:
    """One entry for each time that the foot bears weight. An edge that was not recorded, or is no step's, is NaN."""

    heel_strikes_s: Floats
    toe_offs_s: Floats
    next_strikes_s: Floats
    """The end of the swing that follows."""
    unloaded: Floats
    """What the sensor read in the swing before."""
    load: float
    """The usual rise from swing to the peak of a stance, in the signal's unit."""

    @property
    def strikes_s(self) -> Floats:
        """Those that were seen."""
        return self.heel_strikes_s[np.isfinite(self.heel_strikes_s)]

    @cached_property
    def straight(self) -> Mask:
        """Which begin a whole stride of straight walking.

        A turn may keep the pace, but it lengthens a stance or cuts a swing short. Such a stride is left out if it
        departs from the usual both by 5% and by three of the walker's own standard deviations.
        """
        in_runs_s = np.concatenate([np.empty(0), *(run[:-1] for run in straight_runs(self.strikes_s))])
        whole = np.isin(self.heel_strikes_s, in_runs_s) & np.isfinite(self.toe_offs_s + self.next_strikes_s)
        if whole.any():
            phases_s = np.diff([self.heel_strikes_s[whole], self.toe_offs_s[whole], self.next_strikes_s[whole]], axis=0)
            whole[whole.copy()] = np.all(
                [are_usual(each, least=_TURN_SHARE, sds=_TURN_SDS) for each in phases_s], axis=0
            )
        return whole

    @property
    def steady(self) -> Mask:
        """Without the first and last stride of each straight run, in which the walker speeds up or slows down."""
        return np.asarray(ndimage.binary_erosion(self.straight), dtype=bool)

    def strides(self, chosen: Mask) -> list[Span]:
        return list(map(Span, self.heel_strikes_s[chosen].tolist(), self.next_strikes_s[chosen].tolist()))


def detect_stances(force: Floats, *, rate_hz: float) -> Stances:
    load = _usual_load(force, rate_hz)
    parts = [np.empty((0, 4))]
    for first, end in runs(present(force)).tolist() if load else ():
        if end - first > (_SHORTEST_SWING_S + _SHORTEST_STANCE_S) * rate_hz:
            rows = _in_unbroken(force[first:end], rate_hz, load)
            rows[:, :3] = (rows[:, :3] + first) / rate_hz
            parts.append(rows)
    strikes_s, offs_s, next_s, unloaded = np.concatenate(parts).T
    return Stances(strikes_s, offs_s, next_s, unloaded, load)


def _usual_load(force: Floats, rate_hz: float) -> float:
    """The median range over a stride's length, of the stretches that span a fair part of the greatest ranges."""
    step = max(1, round(rate_hz * _SMOOTHING_S / 3))
    if not len(known := force[::step][np.isfinite(force[::step])]):
        return 0.0
    # The median leaves out lone spikes, which would set the range.
    steady = ndimage.median_filter(known, 5)
    firsts = np.arange(0, len(steady), max(1, round(LONGEST_STRIDE_S * rate_hz / step)))
    ranges = np.maximum.reduceat(steady, firsts) - np.minimum.reduceat(steady, firsts)
    if not len(ranges := np.sort(ranges[ranges > 0])):
        return 0.0
    # The very greatest may be jumps or stumbles, of which a longer recording holds more.
    great = ranges[-1 - min(2, len(ranges) // 4) - len(ranges) // 200]
    return float(np.median(ranges[ranges >= great / 2]))


def _in_unbroken(force: Floats, rate_hz: float, load: float) -> Floats:
    """A row for each stance: its three times in samples, and the level before it."""
    force = _averaged(force, _SMOOTHING_S * rate_hz)
    floor = ndimage.minimum_filter1d(_averaged(force, _SHORTEST_SWING_S * rate_hz), round(_FLOOR_S * rate_hz))
    height = (force - floor) / load
    edges: list[list[int]] = []
    for first, end in runs(height > _LIFTED).tolist():
        if edges and first - edges[-1][1] < _SHORTEST_SWING_S * rate_hz:
            edges[-1][1] = end
        elif end - first >= _SHORTEST_STANCE_S * rate_hz / 2:
            edges.append([first, end])
    edges = [
        [first, end]
        for first, end in edges
        if end - first >= _SHORTEST_STANCE_S * rate_hz and height[first:end].max() > _LOADED
    ]
    reach, rows = round(_EDGE_S * rate_hz), np.full((len(edges), 4), np.nan)
    for at, (first, end) in enumerate(edges):
        before = force[max(first - reach, edges[at - 1][1] if at else 0) : first]
        after = force[end : min(end + reach, edges[at + 1][0] if at + 1 < len(edges) else len(force))]
        if len(before) >= _SHORTEST_SWING_S * rate_hz:
            rows[at, 3] = _level(before)
            rows[at, 0] = first - _to_contact(before[::-1], force[first : first + reach], load)
        if len(after) >= _SHORTEST_SWING_S * rate_hz:
            rows[at, 1] = end - 1 + _to_contact(after, force[max(first, end - reach) : end][::-1], load)
    rows[:-1, 2] = rows[1:, 0]
    return rows


def _to_contact(swing: Floats, stance: Floats, load: float) -> float:
    """How many samples lie between the stance's outermost one and the contact. Both signals run away from that edge."""
    level = _level(swing)
    if stance.max() - level < _LIFTED * load:  # The floor moved while the foot stood.
        return np.nan
    above = np.concatenate([stance[:1], swing]) - level - CONTACT * load
    if not (at := int(np.argmax(above <= 0))):
        return 0.0
    return at - 1 + float(above[at - 1] / (above[at - 1] - above[at]))


def _level(swing: Floats) -> float:
    """The lower quartile, as both ends of a swing still bear some load."""
    return float(np.partition(swing, len(swing) // 4)[len(swing) // 4])


def _averaged(force: Floats, samples: float) -> Floats:
    """Over an odd number of samples, which shifts nothing in time."""
    return ndimage.uniform_filter1d(force, 2 * int(samples / 2 + 0.01) + 1, mode="nearest")
