"""Sizes that no body produces, which mostly mean a wrong unit. Without a unit nothing can be said."""

import numpy as np

from analysis.quality.frames import picked
from analysis.quality.inspection import Inspection
from analysis.results import Finding, Verdict

_LEAST_UV = 0.3
_LARGE_UV = 5_000
_MOST_UV = 15_000
_GRAVITY_IN_G = 0.7, 1.3
_LEAST_IN_G = 0.3
_MOST_IN_G = 8


def of_emg(inspection: Inspection) -> Finding | None:
    if (
        not inspection.sensor.source.unit
        or not (levels := inspection.levels)
        or _LEAST_UV <= levels.active <= _LARGE_UV
    ):
        return None
    if levels.active < _LEAST_UV:
        return _implausible("fail", f"At {levels.active:.2g} µV the signal is too small to come from a muscle")
    if levels.active > _MOST_UV:
        return _implausible("fail", f"At {levels.active / 1000:,.0f} mV the signal is too large to come from a muscle")
    return _implausible("warn", f"At {levels.active / 1000:.1f} mV the signal is unusually large for a muscle")


def of_axes(inspection: Inspection) -> Finding | None:
    if inspection.sensor.has_one_scale:
        return None
    return _implausible("fail", "Only some directions of the sensor have a known unit, so they cannot be combined")


def lasting(inspection: Inspection) -> Finding | None:
    kind, most = inspection.sensor.kind, inspection.limits.most_lasting
    if most is None or not inspection.sensor.source.unit or not len(sizes := inspection.sizes):
        return None
    if (typical := sizes[len(sizes) // 2]) <= most:
        return None
    what = f"A lasting {kind.quantity} of {typical:,.0f} {kind.unit} is too large to come from a person"
    return _implausible("fail", what)


def of_gravity(inspection: Inspection) -> Finding | None:
    sensor = inspection.sensor
    # Fewer than three axes may see any part of gravity.
    if not sensor.source.unit or sensor.samples.shape[1] < 3 or not len(sizes := inspection.sizes):
        return None
    least, typical, peak = (sizes[int(share * len(sizes))] for share in (0.05, 0.5, 0.99))
    low, high = _GRAVITY_IN_G
    # Taking gravity out can leave an offset of about 1 m/s². But that signal falls to 0, or has peaks that no g reach.
    looks_like_g = least > _LEAST_IN_G and low < typical < high and peak < _MOST_IN_G
    if looks_like_g and np.linalg.norm(picked(sensor.samples).mean(axis=0)) > low:
        return _implausible("fail", f"Gravity reads {typical:.1f} m/s² instead of 9.8, as if the values were in g")
    return None


def _implausible(verdict: Verdict, what: str) -> Finding:
    return Finding("implausible_amplitude", verdict, f"{what}. Check the channel's unit, and correct it if wrong.")
