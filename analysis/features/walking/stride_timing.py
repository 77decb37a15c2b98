"""Cadence, stride time and step time over the straight stretches of a walk."""

from collections.abc import Iterator, Mapping, Sequence, Sized
from dataclasses import dataclass
from functools import partial
from itertools import pairwise

import numpy as np

from analysis.errors import UndefinedError
from analysis.features.asymmetry import symmetry_index
from analysis.features.declaration import or_reason
from analysis.features.measurement import Measurement, Values
from analysis.features.walking import definitions
from analysis.results import Source
from analysis.segmentation.repetitions import straight_runs
from analysis.segmentation.segmented import Segmented
from analysis.segmentation.steps import FROM_BURSTS, STEP_DETECTORS
from analysis.segmentation.windows import complete
from analysis.signals import SIDES, Floats, Side, Span

FEWEST_STRIDES = 3
FEWEST_STRIDES_FOR_VARIABILITY = 10
SHORTEST_UNSIDED_STRIDE_S = 0.8
"""Marks that name no foot and come faster than this are more likely steps than strides."""

WHOLE_BODY = Source(kind="body", name="Whole body")

_TOO_COARSE: Mapping[str | None, str] = {
    FROM_BURSTS: "Heel strikes estimated from EMG bursts are too coarse for this. It takes a sensor on the foot.",
    "rms-peaks": "The rms-peaks detector times heel strikes too coarsely for this. Use the impact detector.",
}
"""Sources of heel strikes that are good for a mean stride, and not for differences of a few milliseconds."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Leg:
    strides: Sequence[Span] = ()
    """Those of straight walking."""
    steady: Sequence[Span] = ()
    """Without the first and last of each run, in which the walker speeds up or slows down."""
    method: str | None = None
    """Where the heel strikes come from."""
    problem: str | None = None
    """Why there are no strides, if it is not for want of heel strikes."""


Legs = Mapping[Side | None, Leg]


def legs_of(recording: Segmented) -> Legs:
    return {side: _leg(recording, side) for side in (*SIDES, None)}


def require_strides(strides: Sized, *legs: Leg) -> None:
    """Raise `UndefinedError` unless these strides of these legs are enough for a mean."""
    if len(strides) < FEWEST_STRIDES:
        too_few = f"It takes {FEWEST_STRIDES} whole strides of straight walking, and {len(strides)} were found."
        raise UndefinedError(next((leg.problem for leg in legs if leg.problem), too_few))


def require_steady(strides: Sized) -> None:
    """Likewise, for a spread."""
    if len(strides) < FEWEST_STRIDES_FOR_VARIABILITY:
        raise UndefinedError(
            f"It takes {FEWEST_STRIDES_FOR_VARIABILITY} steady strides, and {len(strides)} were found."
        )


def leg_source(side: Side) -> Source:
    return Source(kind="body", name=f"{side.capitalize()} leg", side=side)


def measure(legs: Legs) -> Iterator[Measurement]:
    yield Measurement(WHOLE_BODY, definitions.BODY_FEATURES, partial(_body_values, legs))
    for side in SIDES:
        if legs[side].strides:
            yield Measurement(leg_source(side), definitions.LEG_FEATURES, partial(_leg_values, legs, side))


def _leg(recording: Segmented, side: Side | None) -> Leg:
    if recording.not_walking:
        return Leg(problem=recording.not_walking)
    if not (steps := recording.steps.get(side)):
        return Leg()
    if found := steps.stances:
        return Leg(strides=found.strides(found.straight), steady=found.strides(found.steady), method=steps.method)
    runs = [[Span(*pair) for pair in pairwise(run.tolist())] for run in straight_runs(steps.heel_strikes_s)]
    strides = [stride for run in runs for stride in run]
    marked_without_side = side is None and steps.method not in (*STEP_DETECTORS, FROM_BURSTS)
    if strides and marked_without_side and _durations_s(strides).mean() < SHORTEST_UNSIDED_STRIDE_S:
        problem = "The file's heel strikes name no side and seem to be of both feet. Mark them left and right."
        return Leg(problem=problem)

    sensors = recording.accelerometers if steps.method in STEP_DETECTORS else recording.muscles
    if witnesses := [each for each in sensors if each.source.side == side and each.source.usable]:
        strides = sorted({seen for each in witnesses for seen in complete(strides, each.samples, rate_hz=each.rate_hz)})
    ends = {run[index] for run in runs for index in (0, -1)}
    steady = [stride for stride in strides if stride not in ends]
    return Leg(strides=strides, steady=steady, method=steps.method)


def _body_values(legs: Legs) -> Values:
    # Strikes of unknown side repeat those of one leg, and estimates would blur what a foot sensor measured.
    found = [legs[side] for side in SIDES if legs[side].strides] or [legs[None]]
    best = [leg for leg in found if leg.method not in _TOO_COARSE] or found
    stride_s = _stride_time_s(best)
    return Values(
        {
            "cadence": 120 / stride_s,
            "stride_time": stride_s,
            "stride_time_cv": or_reason(lambda: _variability(best)),
            "step_time_asymmetry": or_reason(lambda: symmetry_index(*(_step_time_s(legs, side) for side in SIDES))),
        }
    )


def _leg_values(legs: Legs, side: Side) -> Values:
    leg = legs[side]
    values = {
        "stride_time": _stride_time_s([leg]),
        "stride_time_cv": or_reason(lambda: _variability([leg])),
        "step_time": or_reason(lambda: _step_time_s(legs, side)),
    }
    starts_s = np.array([stride.start_s for stride in leg.strides])
    series = (
        {} if leg.method in _TOO_COARSE else {"stride_times": _durations_s(leg.strides), "stride_times_s": starts_s}
    )
    return Values(values, series=series)


def _stride_time_s(legs: Sequence[Leg]) -> float:
    strides = [stride for leg in legs for stride in leg.strides]
    require_strides(strides, *legs)
    return float(_durations_s(strides).mean())


def _variability(legs: Sequence[Leg]) -> float:
    _require_precise(*legs)
    strides = [stride for leg in legs for stride in leg.steady]
    require_steady(strides)
    return definitions.variation_percent(_durations_s(strides))


def _step_time_s(legs: Legs, side: Side) -> float:
    """Over the strides of this leg during which the other began exactly one straight stride."""
    own, other = legs[side], legs["right" if side == "left" else "left"]
    if not (own.strides and other.strides):
        raise UndefinedError("It takes the heel strikes of both the left and the right foot.")
    _require_precise(own, other)
    if own.method != other.method:
        raise UndefinedError("The two feet's heel strikes come from different sources, whose delays may differ.")
    others_s = np.array([stride.start_s for stride in other.strides])
    bounds_s = np.array([(stride.start_s, stride.end_s) for stride in own.strides])
    first, after = np.searchsorted(others_s, bounds_s).T
    steps_s = (bounds_s[:, 1] - others_s[after - 1])[after - first == 1]
    if len(steps_s) < FEWEST_STRIDES:
        raise UndefinedError(f"It takes {FEWEST_STRIDES} steps in which the feet alternate, and {len(steps_s)} do.")
    return float(steps_s.mean())


def _require_precise(*legs: Leg) -> None:
    for leg in legs:
        if leg.method in _TOO_COARSE:
            raise UndefinedError(_TOO_COARSE[leg.method])


def _durations_s(strides: Sequence[Span]) -> Floats:
    return np.array([stride.duration_s for stride in strides])
