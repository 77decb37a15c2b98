"""Tugs on a cable and knocks on a sensor."""

import numpy as np

from analysis.masks import joined
from analysis.quality.frames import FRAME_S
from analysis.quality.inspection import Inspection
from analysis.results import Finding

_SWING = 2.0
_SWING_WITHOUT_RHYTHM = 4.0  # Needle EMG, which is recorded in such tasks, has slow waves of its own.
_SLOW_OVER_MUSCLE = 2.0
_JOLT = 10.0
_KNOCK_M_S2 = 20.0
_MARGIN_S = 0.1
_ADVICE = "Tape down the sensor and its cable"


def in_emg(inspection: Inspection) -> Finding | None:
    """Slow swings larger than the working muscle. Tremor drives bursts in the muscle's band, and is not one."""
    if not (levels := inspection.levels):
        return None
    swing = _SWING if inspection.activity.alternates else _SWING_WITHOUT_RHYTHM
    hit = (levels.slow > swing * levels.active) & (levels.slow > _SLOW_OVER_MUSCLE * levels.muscle)
    if inspection.activity.alternates:  # In other tasks, one strong contraction may rightly tower over the rest.
        hit |= levels.muscle > _JOLT * levels.active
    spans = levels.spans(hit, margin_s=_MARGIN_S)
    return inspection.loss("motion_artefact", spans, what="Movement of the sensor disturbs the signal", advice=_ADVICE)


def in_acceleration(inspection: Inspection) -> Finding | None:
    """Knocks on a limb that is held still. In the other tasks, impacts are the signal."""
    sensor = inspection.sensor
    if not inspection.activity.is_still or not sensor.source.unit:
        return None
    length = round(FRAME_S * sensor.rate_hz)
    firsts = np.arange(0, len(sensor.samples), length)
    swings = (np.fmax.reduceat(sensor.samples, firsts) - np.fmin.reduceat(sensor.samples, firsts)).max(axis=1)
    if not (swings > _KNOCK_M_S2).any():
        return None
    starts_s = firsts[swings > max(_KNOCK_M_S2, _JOLT * np.nanpercentile(swings, 95))] / sensor.rate_hz
    spans = joined(starts_s - _MARGIN_S, starts_s + FRAME_S + _MARGIN_S)
    return inspection.loss("motion_artefact", spans, what="A knock disturbs the signal", advice="Keep the sensor clear")
