"""Samples that pile up at the limit of the device's range."""

import numpy as np

from analysis.masks import Mask, joined, present, runs
from analysis.quality.inspection import Inspection
from analysis.results import Finding
from analysis.signals import Floats
from analysis.tasks.declaration import Activity

_FEWEST_SAMPLES = 5
_PILE_UP = 3


def clipped(inspection: Inspection) -> Finding | None:
    samples = inspection.sensor.samples
    limits = inspection.limits
    warn, fail = limits.clipped_in_a_walk if inspection.activity == Activity.GAIT else limits.clipped
    at_limit = np.zeros(len(samples), dtype=bool)
    for axis in samples.reshape(len(samples), -1).T:
        lowest, highest = np.fmin.reduce(axis), np.fmax.reduce(axis)
        for limit in (highest,) if limits.rests_at_floor else (lowest, highest):
            _mark_pile(axis, limit, at_limit)
    if not at_limit.any():
        return None
    share = int(at_limit.sum()) / max(1, int(present(samples).sum()))
    if share < warn:
        return None
    remedy = limits.remedy_for_clipping
    message = f"The signal is clipped: {share:.1%} of it is cut off at the device's limit. {remedy} and repeat."
    spans = joined(*(runs(at_limit) / inspection.sensor.rate_hz).T, within_s=0.25)
    return Finding("clipped", "fail" if share >= fail else "warn", message, spans)


def _mark_pile(axis: Floats, limit: float, marks: Mask) -> None:
    """A coarsely rounded signal also repeats its extreme, but less often than the value next to it."""
    at_limit = axis == limit
    if (count := np.count_nonzero(at_limit)) < _FEWEST_SAMPLES:
        return
    above, below = axis.min(where=axis > limit, initial=np.inf), axis.max(where=axis < limit, initial=-np.inf)
    nearest = above if np.isfinite(above) else below
    if np.isfinite(nearest) and count > _PILE_UP * np.count_nonzero(axis == nearest):
        marks |= at_limit
