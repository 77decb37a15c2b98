"""The straight stretches of a walk, told from its turns and pauses by the timing of one foot's heel strikes."""

import numpy as np
from scipy import ndimage

from analysis.masks import Mask
from analysis.signals import Floats

LONGEST_STRIDE_S = 3.0
"""It holds a still phase and a swing of the slowest walk."""

_NEIGHBOURS = 31  # Strides that set the usual pace: many more than a turn takes, yet the pace may drift over hours.
_LEAST_TOLERANCE = 0.15
_TOLERATED_SDS = 4.0
_GREATEST_TOLERANCE = 0.6  # A missed strike doubles a stride, and must never pass for variability.
_SD_PER_MAD = 1.4826
_FEWEST_STRIKES = 3


def straight_runs(heel_strikes_s: Floats) -> list[Floats]:
    """Split one foot's ascending strike times into runs in which every interval is an ordinary stride.

    A stride ends a run if it departs from the usual one both by 15% and by four of the walker's own (robust) standard
    deviations, so an irregular gait keeps its irregularity. A turn taken without a change of pace is not seen.
    """
    strides_s = np.diff(heel_strikes_s)
    ordinary = strides_s <= LONGEST_STRIDE_S
    if not ordinary.any():
        return []
    ordinary[ordinary.copy()] = are_usual(strides_s[ordinary], least=_LEAST_TOLERANCE, sds=_TOLERATED_SDS)
    runs = np.split(heel_strikes_s, np.flatnonzero(~ordinary) + 1)
    return [run for run in runs if len(run) >= _FEWEST_STRIKES]


def are_usual(durations_s: Floats, *, least: float, sds: float) -> Mask:
    """Which lie within the share `least` of their neighbours' median, or within `sds` robust standard deviations."""
    departure = np.abs(durations_s / _running_median(durations_s) - 1)
    return departure <= (sds * _SD_PER_MAD * _running_median(departure)).clip(least, _GREATEST_TOLERANCE)


def straight_steps(heel_strikes_s: Floats) -> Floats:
    """The strikes of all straight runs."""
    return np.concatenate([np.empty(0), *straight_runs(heel_strikes_s)])


def middle_steps(heel_strikes_s: Floats, *, count: int = 10) -> Floats:
    """The middle `count` strikes of each straight run, or all of a shorter one (Kugler et al.)."""
    middles = [run[max(0, (len(run) - count) // 2) :][:count] for run in straight_runs(heel_strikes_s)]
    return np.concatenate(middles) if middles else np.empty(0)


def _running_median(values: Floats) -> Floats:
    if len(values) <= _NEIGHBOURS:
        return np.full_like(values, np.median(values))
    return ndimage.median_filter(values, _NEIGHBOURS, mode="mirror")
