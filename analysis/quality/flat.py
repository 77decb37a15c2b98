"""A sensor that is off or has come loose, for all of the time or a part of it."""

import numpy as np

from analysis.masks import Mask
from analysis.quality.dropouts import LONGEST_DROPOUT_S, held
from analysis.quality.inspection import Inspection
from analysis.results import Finding
from analysis.segmentation.repetitions import straight_steps
from analysis.signals import Floats, Span

_ADVICE = "Check that the sensor is on and firmly attached"
_DEAD_SHARE = 1 / 2000
"""Of the working level. An amplifier on skin is never that quiet."""
_SILENT_SHARE = 0.15
_FEWEST_SILENT_STRIDES = 5


def throughout(inspection: Inspection) -> Finding | None:
    if _moving_axes(inspection.sensor.samples).any():
        return None
    return Finding(
        "flat", "fail", f"There is no signal. {_ADVICE}, then repeat.", (Span(0, inspection.sensor.duration_s),)
    )


def one_axis(inspection: Inspection) -> Finding | None:
    if _moving_axes(inspection.sensor.samples).all():
        return None
    message = "One direction of the sensor shows no signal, so movement may read too low. Repeat with another sensor."
    return Finding("flat_axis", "warn", message)


def stuck(inspection: Inspection) -> Finding | None:
    spans = [span for span in held(inspection) if span.duration_s >= LONGEST_DROPOUT_S]
    return inspection.loss("flat", spans, what="The signal is flat", advice=_ADVICE)


def faded(inspection: Inspection) -> Finding | None:
    if not (levels := inspection.levels):
        return None
    # Exact stillness is either `stuck` or the rounding of a quiet signal.
    dead = (levels.muscle < _DEAD_SHARE * levels.active) & (levels.muscle > 1e-12 * levels.active)
    spans = [span for span in levels.spans(dead) if span.duration_s >= LONGEST_DROPOUT_S]
    return inspection.loss("detached", spans, what="The signal all but vanishes", advice=_ADVICE)


def silent_while_walking(inspection: Inspection) -> Finding | None:
    """A loose electrode may give mere noise, which only the leg's steps tell from a pause."""
    if inspection.heel_strikes_s is None or not (levels := inspection.levels):
        return None
    quiet = levels.muscle < _SILENT_SHARE * levels.active
    strikes_s = straight_steps(inspection.heel_strikes_s)
    spans = [
        span
        for span in levels.spans(quiet)
        if np.ptp(strikes_s.searchsorted([span.start_s, span.end_s])) > _FEWEST_SILENT_STRIDES
    ]
    return inspection.loss("detached", spans, what="The muscle shows nothing while the leg walks on", advice=_ADVICE)


def _moving_axes(samples: Floats) -> Mask:
    highest = np.fmax.reduce(samples, axis=0, initial=-np.inf)
    return np.asarray(highest > np.fmin.reduce(samples, axis=0, initial=np.inf))
