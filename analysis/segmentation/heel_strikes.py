"""Heel strikes from an accelerometer on the foot, whatever its orientation, unit and offset.

A walking foot lies still once in every stride. The movement between two still phases is a swing, and the first sharp
change of acceleration late in the swing is the heel's impact. Only distances between acceleration vectors are used, and
every threshold is a ratio of two of them, so turning, scaling or shifting the axes changes nothing. The limits on
durations suit a usual pace, and are stretched for a slow walk.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy import ndimage, signal

from analysis.errors import InputError
from analysis.masks import Mask, runs
from analysis.segmentation.repetitions import LONGEST_STRIDE_S
from analysis.signals import Floats

_WORKING_RATE_HZ = 100.0
_LOWEST_RATE_HZ = 20.0
_BRIDGED_GAP_S = 0.06

_SMOOTHING_S = 0.1
_STILL_SHARE = 0.14  # Of the way from the quietest moment nearby to the strongest swing nearby.
_SHORTEST_STILL_S = 0.08
_LONGEST_LULL_S = 0.35
_LULL_SHARE = 0.5
_LONGEST_HALF_SWING_S = 0.45

_SHORTEST_SWING_S = 0.25  # A swing is taken from heel-off to foot-flat.
_LONGEST_SWING_S = 2.0
_EDGE_SHARE = 0.2  # Of a swing's own peak: the foot rolls and settles more gently before and after.
_LEAST_CONTRAST = 2.5
_TREMOR_PERIOD_S = 0.2
_LEAST_SLOW_SHARE = 0.25

_LANDING_SHARE = 0.4  # Push-off jolts the foot too, but earlier in the swing than this last part.
_IMPACT_SHARE = 0.6

_WEAKEST_SHARE = 0.25
_FEWEST_STRIKES = 4
_LEAST_SETTLING = 3.0

_USUAL_STRIDE_S = 1.1
_SLOW_STRIDE_S = 1.5
_PAUSE_S = (
    2 * LONGEST_STRIDE_S
)  # Also the longest rhythm sought, so that too slow a walk is not taken for a faster one.
_LEAST_RHYTHM = 0.2
_RHYTHM_SHARE = 0.6  # Of the best correlation, which may by chance be that of two strides.
_LEAST_STRIDE_SHARE = 0.75


@dataclass(frozen=True)
class _Swing:
    strike: float
    """In samples."""
    strength: float
    """The mean distance of the acceleration from its resting value."""
    settling: float
    """How many times faster the acceleration changes in the swing than in the still phase after it."""


def detect_heel_strikes(acceleration: Floats, *, rate_hz: float) -> Floats:
    """The times of one foot's heel strikes, in seconds from the first sample.

    `acceleration` has a column for each axis of one sensor. A swing that is cut by either end of the recording, or
    by a gap (NaN) too long to bridge, gives no strike.
    """
    if not rate_hz >= _LOWEST_RATE_HZ:
        raise InputError(
            f"Acceleration sampled at {rate_hz:g} Hz is too coarse to show heel strikes. "
            f"Check the sampling rate, or record at {_LOWEST_RATE_HZ:g} Hz or more."
        )
    block = max(1, round(rate_hz / _WORKING_RATE_HZ))
    coarse, coarse_hz = _block_means(acceleration, block), rate_hz / block
    return _strikes_at_own_pace(coarse, coarse_hz) + (block - 1) / 2 / rate_hz


def _strikes_at_own_pace(acceleration: Floats, rate_hz: float) -> Floats:
    """Search at the usual pace, which splits slow swings in two, then search each slow walk again at its own."""
    strikes_s = _strikes(acceleration, rate_hz, slowness=1)
    if not len(strikes_s):
        return strikes_s
    walks = np.split(strikes_s, np.flatnonzero(np.diff(strikes_s) > _PAUSE_S) + 1)
    borders = [0, *(round(rate_hz * (one[-1] + other[0]) / 2) for one, other in pairwise(walks)), len(acceleration)]
    for i, (start, end) in enumerate(pairwise(borders)):
        first, last = (rate_hz * walks[i][[0, -1]]).astype(int)
        stride_s = _stride_s(acceleration[first:last], rate_hz)
        if stride_s and stride_s > _SLOW_STRIDE_S:
            slow_s = _strikes(acceleration[start:end], rate_hz, slowness=stride_s / _USUAL_STRIDE_S)
            # An irregular walk may seem to repeat only every few strides, which the strikes then belie.
            if len(slow_s) == 0 or np.median(np.diff(slow_s)) > _LEAST_STRIDE_SHARE * stride_s:
                walks[i] = start / rate_hz + slow_s
    return np.concatenate(walks)


def _stride_s(walk: Floats, rate_hz: float) -> float | None:
    """The time after which the foot's motion repeats, if it does. Unlike the strikes, this owes nothing to a pace."""
    longest = round(_PAUSE_S * rate_hz)
    correlation = np.zeros(longest)
    for _, stretch in _unbroken_stretches(walk, rate_hz):
        distance = np.linalg.norm(stretch - _resting_acceleration(stretch, rate_hz), axis=1)
        motion = _moving_mean(distance - distance.mean(), _SHORTEST_SWING_S * rate_hz)
        lagged = signal.correlate(motion, motion, method="fft")[len(motion) - 1 :][:longest]
        correlation[: len(lagged)] += lagged
    lags, peaks = signal.find_peaks(correlation, prominence=_LEAST_RHYTHM * correlation[0], height=0)
    if not len(lags):
        return None
    return float(lags[np.argmax(peaks["peak_heights"] >= _RHYTHM_SHARE * peaks["peak_heights"].max())] / rate_hz)


def _strikes(acceleration: Floats, rate_hz: float, *, slowness: float) -> Floats:
    """The swings are sought as if the recording were played `slowness` times faster."""
    swings = [
        swing
        for start, stretch in _unbroken_stretches(acceleration, rate_hz)
        for swing in _swings(stretch, slowness * rate_hz, offset=start)
    ]
    return _strikes_of_walking(swings, rate_hz)


def _block_means(acceleration: Floats, block: int) -> Floats:
    """Each axis that holds anything, averaged over the recorded samples of each block."""
    count = len(acceleration) // block
    means = []
    for axis in np.atleast_2d(acceleration.T):
        blocks = axis[: count * block].reshape(count, block)
        recorded = np.isfinite(blocks)
        if recorded.any():
            with np.errstate(invalid="ignore"):
                means.append(blocks.sum(axis=1, where=recorded, dtype=float) / recorded.sum(axis=1))
    return np.column_stack(means) if means else np.empty((0, 1))


def _unbroken_stretches(acceleration: Floats, rate_hz: float) -> Iterator[tuple[int, Floats]]:
    """The first index and the samples of each stretch between long gaps, with its short gaps interpolated."""
    recorded = np.isfinite(acceleration.sum(axis=1))
    for start, end in _true_runs(recorded, bridge=_BRIDGED_GAP_S * rate_hz):
        if end - start > _SHORTEST_SWING_S * rate_hz:
            known = start + np.flatnonzero(recorded[start:end])
            axes = [np.interp(np.arange(start, end), known, axis) for axis in acceleration[known].T]
            yield start, np.column_stack(axes)


def _swings(acceleration: Floats, rate_hz: float, *, offset: int) -> Iterator[_Swing]:
    """Movements between two still phases that last as long as a swing and carry the foot somewhere."""
    movement = acceleration - _resting_acceleration(acceleration, rate_hz)
    distance = np.linalg.norm(movement, axis=1)
    motion = _moving_mean(distance, _SMOOTHING_S * rate_hz)
    context = round(LONGEST_STRIDE_S * rate_hz)
    floor = ndimage.minimum_filter1d(motion, context)
    peak = ndimage.maximum_filter1d(_moving_mean(distance, _SHORTEST_SWING_S * rate_hz), context)
    moving = motion > floor + _STILL_SHARE * (peak - floor)
    # Averaging over one period cancels a tremor but keeps the slower speeding up and braking of a swing.
    slow = np.linalg.norm(_moving_mean(movement, _TREMOR_PERIOD_S * rate_hz), axis=1)
    change = np.linalg.norm(np.gradient(_moving_mean(movement, _SMOOTHING_S * rate_hz / 2), axis=0), axis=1)

    shortest_still = _SHORTEST_STILL_S * rate_hz
    for lift, rest in _join_across_lulls(_true_runs(moving, bridge=shortest_still), rate_hz):
        is_whole = lift >= shortest_still and len(moving) - rest >= shortest_still
        if not is_whole or not _SHORTEST_SWING_S <= (rest - lift) / rate_hz <= _LONGEST_SWING_S:
            continue
        vigorous = lift + np.flatnonzero(motion[lift:rest] > _EDGE_SHARE * motion[lift:rest].max())
        start, end = vigorous[0], vigorous[-1] + 1
        strength = distance[start:end].mean()
        # The median tells sustained movement from a few knocks or flickers of the last digit.
        stands_out = np.median(distance[start:end]) > max(_LEAST_CONTRAST * floor[start], _EDGE_SHARE * strength)
        if stands_out and slow[start:end].mean() > _LEAST_SLOW_SHARE * strength:
            landing = end - max(2, round(_LANDING_SHARE * (end - start)))
            strike = landing + _impact(acceleration[landing : end + 1])
            after = np.median(change[rest : rest + round(2 * shortest_still)])
            settling = change[start:end].mean() / after if after else np.inf
            yield _Swing(offset + strike, strength, settling)


def _join_across_lulls(movements: list[tuple[int, int]], rate_hz: float) -> list[tuple[int, int]]:
    """In a slow swing the foot coasts, which looks still, but for much less time than the stances on either side."""
    stills = [np.inf, *(start - end for (_, end), (start, _) in pairwise(movements)), np.inf]
    joined = movements[:1]
    for i, (start, end) in enumerate(movements[1:], start=1):
        is_lull = stills[i] < min(_LONGEST_LULL_S * rate_hz, _LULL_SHARE * min(stills[i - 1], stills[i + 1]))
        if is_lull and min(end - start, joined[-1][1] - joined[-1][0]) < _LONGEST_HALF_SWING_S * rate_hz:
            joined[-1] = (joined[-1][0], end)
        else:
            joined.append((start, end))
    return joined


def _resting_acceleration(acceleration: Floats, rate_hz: float) -> Floats:
    """What the sensor reads while the foot is flat: a running mean in which the steadiest moments count most."""
    centred = acceleration - acceleration[0]
    width = 2 * _SMOOTHING_S * rate_hz
    variance = (_moving_mean(centred**2, width) - _moving_mean(centred, width) ** 2).sum(axis=1, keepdims=True)
    variance = variance.clip(0)
    if not variance.any():
        return acceleration
    # The addend keeps the weight of a perfectly flat stretch finite.
    weight = 1 / (variance / variance.mean() + 1e-6)
    context = LONGEST_STRIDE_S * rate_hz
    return acceleration[0] + _moving_mean(weight * centred, context) / _moving_mean(weight, context)


def _impact(landing: Floats) -> float:
    """Where the jolt first nears its greatest, in samples: the forefoot's slap comes later and may be harder."""
    jolt = np.linalg.norm(np.diff(landing, n=2, axis=0), axis=1)  # The foot's smooth braking hardly shows in it.
    return float(np.argmax(jolt >= _IMPACT_SHARE * jolt.max())) + 1


def _strikes_of_walking(swings: list[_Swing], rate_hz: float) -> Floats:
    """Leave out shifts of weight (far weaker than the steps around them), lone movements, and sway (never settles)."""
    if not swings:
        return np.empty(0)
    strikes, strength, settling = np.array([(swing.strike, swing.strength, swing.settling) for swing in swings]).T
    times_s = strikes / rate_hz
    nearby = np.searchsorted(times_s, times_s[:, None] + [-LONGEST_STRIDE_S, LONGEST_STRIDE_S])
    strongest = np.array([strength[first:end].max() for first, end in nearby])
    steps = np.flatnonzero(strength >= _WEAKEST_SHARE * strongest)
    bouts = np.split(steps, np.flatnonzero(np.diff(times_s[steps]) > LONGEST_STRIDE_S) + 1)
    walks = [bout for bout in bouts if len(bout) >= _FEWEST_STRIKES and np.median(settling[bout]) > _LEAST_SETTLING]
    return times_s[np.concatenate(walks)] if walks else np.empty(0)


def _moving_mean(values: Floats, width: float) -> Floats:
    return ndimage.uniform_filter1d(values, 2 * round(width / 2) + 1, axis=0)


def _true_runs(mask: Mask, *, bridge: float) -> list[tuple[int, int]]:
    """Start and end of each run of True, joining runs that lie no more than `bridge` samples apart."""
    starts, ends = runs(mask).T
    joined = np.flatnonzero(starts[1:] - ends[:-1] <= bridge)
    return list(zip(np.delete(starts, joined + 1).tolist(), np.delete(ends, joined).tolist(), strict=True))
