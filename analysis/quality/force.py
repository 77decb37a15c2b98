"""Whether an insole shows the whole force under a walking foot."""

import numpy as np

from analysis.quality.inspection import Inspection
from analysis.results import Finding
from analysis.segmentation.stances import Stances, detect_stances
from analysis.segmentation.steps import FEWEST_STEPS
from analysis.segmentation.windows import thinned
from analysis.signals import Floats, Span
from analysis.tasks.declaration import Activity

_LEAST_LIFTED = 0.55
"""Of the time under half the load, the share in the air. Swaying to and fro gives 0.4, and real walks over 0.7."""
_LEAST_STANCE = 0.5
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
    force, rate_hz = inspection.sensor.samples, inspection.sensor.rate_hz
    stances = detect_stances(force, rate_hz=rate_hz)
    lifted = _lifted_share(force, stances, rate_hz)
    if _lifted_share(-force, detect_stances(-force, rate_hz=rate_hz), rate_hz) > max(lifted, _LEAST_LIFTED):
        message = "The force falls when the foot is loaded. Export it so that it rises with the load."
        return Finding("inverted", "fail", message)
    if lifted < _LEAST_LIFTED:
        message = "The insole shows no steps. Check that it is in the shoe and connected, and that the task is a walk."
        return Finding("no_steps", "fail", message)
    share = np.nanmedian(
        (stances.toe_offs_s - stances.heel_strikes_s) / (stances.next_strikes_s - stances.heel_strikes_s)
    )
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


def _lifted_share(force: Floats, stances: Stances, rate_hz: float) -> float:
    """The median over the strides, or 0 if there are too few."""
    whole = np.flatnonzero(np.isfinite(stances.heel_strikes_s + stances.toe_offs_s + stances.next_strikes_s)).tolist()
    if len(whole) < FEWEST_STEPS - 1:
        return 0.0

    def share(at: int) -> float:
        stride = force[Span(stances.heel_strikes_s[at], stances.next_strikes_s[at]).indices(rate_hz)]
        light_s = np.count_nonzero(stride < stances.unloaded[at] + stances.load / 2) / rate_hz
        return float((stances.next_strikes_s[at] - stances.toe_offs_s[at]) / max(light_s, 1 / rate_hz))

    return float(np.median([share(at) for at in thinned(whole, at_most=_MOST_STRIDES)]))
