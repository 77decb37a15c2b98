"""Each foot's stances during straight walking, and how the two feet share the load.

Like stride time, the measures stand on each leg and on the whole body. A model pools those, so left and right are
exchangeable in it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np
from scipy import stats

from analysis.errors import UndefinedError
from analysis.features.asymmetry import shape_difference, symmetry_index
from analysis.features.declaration import Value, or_reason
from analysis.features.measurement import Measurement, Values
from analysis.features.stance import definitions
from analysis.features.walking.definitions import variation_percent
from analysis.features.walking.stride_timing import (
    FEWEST_STRIDES,
    WHOLE_BODY,
    leg_source,
    require_steady,
    require_strides,
)
from analysis.grouping import Sensor
from analysis.masks import Mask
from analysis.segmentation.segmented import Segmented
from analysis.segmentation.stances import detect_stances
from analysis.segmentation.windows import thinned
from analysis.sensors.foot_force import FOOT_FORCE
from analysis.signals import SIDES, Floats, Span

MOST_STANCES = 500
"""For the force's shape. Times are taken from all."""


@dataclass(frozen=True, eq=False)
class _Foot:
    """One entry for each whole stride of straight walking."""

    insole: Sensor
    strikes_s: Floats
    offs_s: Floats
    ends_s: Floats
    unloaded: Floats
    steady: Mask
    """Not the first or last of a run, in which the walker speeds up or slows down."""
    not_walking: str | None

    @property
    def swings_s(self) -> Floats:
        return self.ends_s - self.offs_s

    def require_strides(self) -> None:
        if self.not_walking:
            raise UndefinedError(self.not_walking)
        require_strides(self.strikes_s)

    @cached_property
    def sampled(self) -> list[int]:
        self.require_strides()
        return thinned(list(range(len(self.strikes_s))), at_most=MOST_STANCES)

    @cached_property
    def forces(self) -> Floats:
        """A row for each sampled stance, above the level of its swing."""
        starts_s, ends_s = self.strikes_s[self.sampled, None], self.offs_s[self.sampled, None]
        at = (starts_s + (ends_s - starts_s) * definitions.STANCE_PERCENT / 100) * self.insole.rate_hz
        before, samples = at.astype(int), self.insole.samples
        forces = samples[before] + (at - before) * (samples[before + 1] - samples[before])
        return forces - self.unloaded[self.sampled, None]

    @property
    def curves(self) -> Floats:
        return 100 * self.forces / self.forces.mean()


def measure(recording: Segmented) -> Iterator[Measurement]:
    feet = [_foot(insole, recording.not_walking) for insole in recording.of_kind(FOOT_FORCE)]
    for foot in feet:
        yield Measurement(foot.insole.source, [definitions.PEAK_FORCE], partial(_insole_values, foot))
    # Where a side has several insoles, as at two rates, the first stands for it.
    by_side = {foot.insole.source.side: foot for foot in reversed(feet) if foot.insole.source.usable}
    sided = {side: by_side[side] for side in SIDES if side in by_side}
    if feet:
        declared = (*definitions.FOOT_FEATURES, *definitions.BOTH_FEET_FEATURES)
        chosen = list(sided.values()) or [foot for foot in feet if not foot.insole.source.side]
        yield Measurement(WHOLE_BODY, declared, partial(_body_values, chosen))
    for side, foot in sided.items():
        if len(foot.strikes_s):
            yield Measurement(leg_source(side), definitions.FOOT_FEATURES, partial(_leg_values, foot))


def _foot(insole: Sensor, not_walking: str | None) -> _Foot:
    stances = detect_stances(insole.samples, rate_hz=insole.rate_hz)
    kept = stances.straight & (not not_walking)
    times_s = stances.heel_strikes_s[kept], stances.toe_offs_s[kept], stances.next_strikes_s[kept]
    return _Foot(insole, *times_s, stances.unloaded[kept], stances.steady[kept], not_walking)


def _insole_values(foot: _Foot) -> Values:
    curves = foot.curves
    series = {
        "force_curve": curves.mean(axis=0),
        "force_curve_sd": curves.std(axis=0, ddof=1),
        "force_curve_percent": definitions.STANCE_PERCENT,
    }
    stances = list(map(Span, foot.strikes_s.tolist(), foot.offs_s.tolist()))
    return Values({definitions.PEAK_FORCE.name: np.median(foot.forces.max(axis=1))}, stances, series)


def _leg_values(foot: _Foot) -> Values:
    return Values(_foot_values(foot))


def _foot_values(foot: _Foot) -> dict[str, Value]:
    foot.require_strides()
    stances_s, swings_s = foot.offs_s - foot.strikes_s, foot.swings_s
    return {
        "stance_time": float(np.median(stances_s)),
        "swing_time": float(np.median(swings_s)),
        "swing_share": float(100 * np.median(swings_s / (stances_s + swings_s))),
        "stance_time_cv": or_reason(lambda: _variability(stances_s[foot.steady])),
        "swing_time_cv": or_reason(lambda: _variability(swings_s[foot.steady])),
        **definitions.curve_features(foot.curves),
    }


def _variability(durations_s: Floats) -> float:
    require_steady(durations_s)
    return variation_percent(durations_s)


def _body_values(feet: Sequence[_Foot]) -> Values:
    if not any(foot.insole.source.usable for foot in feet):
        raise UndefinedError("No insole has a usable signal.")
    if len(feet) > 1 and not feet[0].insole.source.side:
        raise UndefinedError("The force channels may be two feet or the cells of one. Give each its side.")
    max(feet, key=lambda foot: len(foot.strikes_s)).require_strides()
    walking = [foot for foot in feet if len(foot.strikes_s) >= FEWEST_STRIDES]
    each = [_foot_values(foot) for foot in walking]
    values = {name: _mean([of_foot[name] for of_foot in each]) for name in each[0]}
    if len(walking) < len(SIDES):
        reason = UndefinedError("It takes the force under both the left and the right foot.")
        return Values(values | {feature.name: reason for feature in definitions.BOTH_FEET_FEATURES})
    fewer, more = sorted(walking, key=lambda foot: len(foot.strikes_s))
    note = (
        f"The {fewer.insole.source.side} insole shows {len(fewer.strikes_s)} straight strides, and the other "
        f"{len(more.strikes_s)}. It may have failed for a time, so the sides are measured over different stretches."
    )
    is_uneven = len(fewer.strikes_s) < len(more.strikes_s) / 2
    return Values(values | _both_feet(*walking), notes=[note] if is_uneven else [])


def _mean(values: Sequence[Value]) -> Value:
    known = [value for value in values if not isinstance(value, UndefinedError)]
    return sum(known) / len(known) if known else values[0]


def _both_feet(left: _Foot, right: _Foot) -> dict[str, Value]:
    pairs = _in_turn(left, right), _in_turn(right, left)
    shares = np.concatenate([shares for shares, _ in pairs])

    def double_support() -> float:
        require_strides(shares)
        return float(np.median(shares))

    def double_support_sd() -> float:
        # Each spell of double support lies in a stride of either foot, and counts once.
        require_steady(shares[::2])
        return float(stats.median_abs_deviation(shares, scale="normal"))

    def step_phase_sd() -> float:
        for _, phases in pairs:
            require_steady(phases)
        return float(np.mean([phases.std(ddof=1) for _, phases in pairs]))

    return {
        "double_support": or_reason(double_support),
        "double_support_sd": or_reason(double_support_sd),
        "step_phase_sd": or_reason(step_phase_sd),
        "swing_time_asymmetry": symmetry_index(*(float(np.median(foot.swings_s)) for foot in (left, right))),
        "force_curve_asymmetry": shape_difference(*(np.median(foot.curves, axis=0) for foot in (left, right))),
    }


def _in_turn(own: _Foot, other: _Foot) -> tuple[Floats, Floats]:
    """In percent of each stride in which the other foot lands once: double support, and (if steady) that landing."""
    first, after = np.searchsorted(other.ends_s, [own.strikes_s, own.ends_s])
    once = after - first == 1
    starts_s, offs_s, ends_s = own.strikes_s[once], own.offs_s[once], own.ends_s[once]
    lifts_s, landings_s = other.offs_s[first[once]], other.ends_s[first[once]]
    both_s = (lifts_s - starts_s).clip(0) + (offs_s - landings_s).clip(0)
    percent = 100 / (ends_s - starts_s)
    return both_s * percent, ((landings_s - starts_s) * percent)[own.steady[once] & other.steady[first[once]]]
