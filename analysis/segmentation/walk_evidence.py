"""Whether what was taken for steps is walking. Tapping feet and trembling calves have a rhythm too."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np
from scipy import signal

from analysis.grouping import Sensor
from analysis.segmentation.repetitions import LONGEST_STRIDE_S, straight_runs
from analysis.segmentation.steps import FROM_BURSTS, Steps, find_steps
from analysis.signals import SIDES, Floats, Side

_MID_STRIDE = (0.25, 0.75)
_LEAST_ALTERNATING = 0.75  # Feet that keep no time with each other reach a half.
_FEWEST_COMPARED = 6
_TOO_ERRATIC = "rms-peaks"  # It misplaces so many strikes that real walks would seem out of turn.
_FEWEST_BURSTS = 3
_BURSTS_A_FOOT_WOULD_SHOW = 5  # The detector gives no strike for a shorter walk.
_LEVEL_RATE_HZ = 40
_SEGMENT_S = 4
_SLOWEST_TREMOR_HZ = 2.8


def why_not_walking(
    steps: Mapping[Side | None, Steps], *, accelerometers: Sequence[Sensor], muscles: Sequence[Sensor]
) -> str | None:
    """None unless something speaks against a walk."""
    if all(each.method == FROM_BURSTS for each in steps.values()):
        bursting = [each for each in _usable(muscles) if len(each.source.bursts) >= _FEWEST_BURSTS]
        has_foot_sensor = any(each.source.place == "foot" for each in _usable(accelerometers))
        if has_foot_sensor and any(len(each.source.bursts) >= _BURSTS_A_FOOT_WOULD_SHOW for each in bursting):
            return "The muscles work, but no accelerometer on a foot shows steps."
        if bursting and all(map(_trembles, bursting)):
            return "The muscles' bursts have the pace of a tremor, not of steps."
    if any(left and right and _out_of_turn(left, right) for left, right in _comparable(steps, muscles)):
        return "The left and the right foot do not step in turn."
    return None


def _usable(sensors: Sequence[Sensor]) -> list[Sensor]:
    return [sensor for sensor in sensors if sensor.source.usable]


def _comparable(steps: Mapping[Side | None, Steps], muscles: Sequence[Sensor]) -> Iterator[list[Steps | None]]:
    """Left and right. The calves are asked too where the feet's sources differ, as their delays then may."""
    methods = {steps[side].method for side in SIDES if side in steps}
    if _TOO_ERRATIC not in methods:
        yield [steps.get(side) for side in SIDES]
    if _TOO_ERRATIC in methods or len(methods) > 1:
        yield [find_steps(side, accelerometers=(), events=(), muscles=muscles) for side in SIDES]


def _out_of_turn(left: Steps, right: Steps) -> bool:
    left_s, right_s = left.heel_strikes_s, right.heel_strikes_s
    phases = np.concatenate([np.empty(0), *_phases(left_s, right_s), *_phases(right_s, left_s)])
    in_turn = (phases > _MID_STRIDE[0]) & (phases < _MID_STRIDE[1])
    return bool(len(phases) >= _FEWEST_COMPARED and in_turn.mean() < _LEAST_ALTERNATING)


def _phases(own_s: Floats, other_s: Floats) -> list[Floats]:
    """Where in this foot's straight strides the other lands, from 0 to 1. A missed strike counts for nothing."""
    return [
        np.interp(other_s[slice(*np.searchsorted(other_s, run[[0, -1]]))], run, np.arange(len(run))) % 1
        for run in straight_runs(own_s)
    ]


def _trembles(muscle: Sensor) -> bool:
    """Whether its level varies most at a tremor's rate. Bursts cannot tell, as their detector joins or drops beats."""
    block = round(muscle.rate_hz / _LEVEL_RATE_HZ)
    levels = np.ptp(muscle.samples[: len(muscle.samples) // block * block].reshape(-1, block), axis=1)
    if np.isnan(levels).all():
        return False
    levels = np.nan_to_num(levels - np.nanmean(levels))
    length = min(len(levels), _SEGMENT_S * _LEVEL_RATE_HZ)
    frequencies_hz, power = signal.welch(levels, muscle.rate_hz / block, nperseg=length)
    return bool(frequencies_hz[np.argmax(power * (frequencies_hz > 1 / LONGEST_STRIDE_S))] > _SLOWEST_TREMOR_HZ)
