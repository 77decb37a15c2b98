"""EMG that the device's software has already rectified or smoothed."""

import numpy as np

from analysis.quality.frames import picked
from analysis.quality.inspection import Inspection
from analysis.results import Finding

_UNDERSHOOT = 0.1  # A smoothing filter rings a little below zero.
_SMOOTH = 0.2
_NEAR_ZERO = 0.1
_LOPSIDED = 0.5
_DEEP = 0.4


def already_processed(inspection: Inspection) -> Finding | None:
    """Raw counts are positive too, but swing fast and evenly about their middle."""
    if not (levels := inspection.levels) or not len(some := picked(inspection.sensor.samples)):
        return None
    low, middle, high = np.percentile(some, [1, 50, 99])
    if low < -_UNDERSHOOT * high:
        return None
    is_smooth = np.median(levels.muscle) < _SMOOTH * np.median(levels.slow)
    is_rectified = low < _NEAR_ZERO * high and middle - low < _LOPSIDED * (high - middle)
    is_lightly_smoothed = low < _DEEP * high and np.percentile(levels.slow, 95) > levels.active
    if not (is_smooth or is_rectified or is_lightly_smoothed):
        return None
    message = "This is an envelope (rectified or smoothed), not raw EMG. Export the raw signal and upload that."
    return Finding("envelope", "fail", message)
