"""Whether an insole shows the whole force under a walking foot."""

import numpy as np

from analysis.grouping import Sensor
from analysis.quality.inspection import Inspection
from analysis.results import Finding
from analysis.segmentation.stances import Stances, detect_stances
from analysis.segmentation.steps import FEWEST_STEPS
from analysis.segmentation.windows import thinned
from analysis.signals import Span
from analysis.tasks.declaration import Activity

_LEAST_LIFTED = 0.55
"""Of the time under half the load, the share in the air. Swaying to and fro gives 0.4, and real walks about 0.8."""
_LEAST_STANCE = 0.5
_FLAT, _UNEVEN = 0.015, 2.0
"""The force is level in swing, and not at its peaks. The first is a share of the load, the second a ratio."""
_RESTLESS = 0.06
"""A dead insole that drifts is never level."""
_LOAD_N = 100, 3000
_MOST_STRIDES = 200


def of_cells(inspection: Inspection) -> Finding | None:
    if inspection.sensor.has_one_scale:
        return None
    message = "Only some cells of the insole have a known unit, so they cannot be summed. Give each its unit."
    return Finding("implausible_amplitude", "fail", message)


def of_steps(inspection: Inspection) -> Finding | None:
    """Each of these faults would still give a rhythm, and so wrong times."""
    if inspection.activity != Activity.GAIT:
        return None
    stances = detect_stances(inspection.sensor.samples, rate_hz=inspection.sensor.rate_hz)
    strides = _strides(inspection.sensor, stances)
    no_steps = "The insole shows no steps. Check that it is in the shoe and connected, and that the task is a walk."
    if len(strides) < FEWEST_STEPS - 1:
        return Finding("no_steps", "fail", no_steps)
    share, lifted, low_spread, high_spread = np.median(strides, axis=0)
    if low_spread > max(_FLAT, _UNEVEN * high_spread):
        message = "The force seems to fall when the foot is loaded. Export it so that it rises with the load."
        return Finding("inverted", "fail", message)
    if lifted < _LEAST_LIFTED or low_spread > _RESTLESS:
        return Finding("no_steps", "fail", no_steps)
    if share < _LEAST_STANCE:
        message = (
            f"The insole is loaded for only {share:.0%} of each stride, which is too little for a walk. Check that "
            "its channels cover both the heel and the forefoot, and that the subject did not run."
        )
        return Finding("partial_stance", "fail", message)
    if inspection.sensor.source.unit and not _LOAD_N[0] <= stances.load <= _LOAD_N[1]:
        message = (
            f"A step loads the insole with {stances.load:,.0f} N, which is no person's weight. Times and shapes are "
            "not affected, but the peak force is. Check the channel's unit and the insole's calibration."
        )
        return Finding("implausible_amplitude", "warn", message)
    return None


def _strides(insole: Sensor, stances: Stances) -> list[tuple[float, ...]]:
    """Of some strides: the stance's share, the share in the air, and how level the lowest and highest sixth are."""
    times_s = np.column_stack([stances.heel_strikes_s, stances.toe_offs_s, stances.next_strikes_s])
    whole = np.flatnonzero(np.isfinite(times_s).all(axis=1)).tolist()

    def described(at: int) -> tuple[float, ...]:
        strike_s, off_s, next_s = times_s[at]
        loads = (insole.samples[Span(strike_s, next_s).indices(insole.rate_hz)] - stances.unloaded[at]) / stances.load
        share = (off_s - strike_s) / (next_s - strike_s)
        low, _, high = np.diff(np.percentile(loads, [2, 17, 83, 98]))
        return share, (1 - share) / max(np.mean(loads < 0.5), 1 / len(loads)), low, high

    return [described(at) for at in thinned(whole, at_most=_MOST_STRIDES)] if whole else []
