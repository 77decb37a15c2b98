"""Stretches in which the device delivered nothing, zeros, or its last value again."""

import numpy as np

from analysis.masks import joined, on_all_axes, present, runs
from analysis.quality.inspection import Inspection
from analysis.results import Finding
from analysis.signals import Floats, Span

LONGEST_DROPOUT_S = 2.0
"""A value held for longer is a flat signal."""

_FEWEST_SAMPLES = 8
_FLOOR = 0.25  # Of the range.
_NEIGHBOURS = 16
_QUIET_STEPS = 2
_LONGEST_QUIET_S = 10.0
_LONGEST_PADDING_S = 1.0


def dropouts(inspection: Inspection) -> Finding | None:
    sensor = inspection.sensor
    lost = ~present(sensor.samples)
    for span in inspection.blanked:
        lost[span.indices(sensor.rate_hz)] = False
    for span in held(inspection):
        lost[span.indices(sensor.rate_hz)] = True
    if not lost.any():
        return None
    edges = runs(lost)
    spans = joined(*(edges / sensor.rate_hz).T)
    advice = "Check the sensor's battery, its cable and its distance to the receiver"
    finding = inspection.loss("dropout", spans, what="The signal drops out", advice=advice)
    at_an_end = (edges[:, 0] == 0) | (edges[:, 1] == len(lost))
    if finding and finding.verdict == "warn" and at_an_end.all() and lost.sum() <= _LONGEST_PADDING_S * sensor.rate_hz:
        message = "The sensor started late or stopped early; that moment is not analysed. Nothing needs doing."
        return Finding("dropout", "pass", message, spans)
    return finding


def held(inspection: Inspection) -> list[Span]:
    """Runs of one value that neither coarse rounding of a quiet signal nor brief clipping explains."""
    samples, rate_hz = inspection.sensor.samples, inspection.sensor.rate_hz
    shortest = max(_FEWEST_SAMPLES, rate_hz * inspection.limits.shortest_dropout_s)
    if not (is_repeat := on_all_axes(samples[1:] == samples[:-1])).any():
        return []
    edges = runs(is_repeat)
    edges[:, 1] += 1
    is_long = edges[:, 1] - edges[:, 0] >= shortest
    if samples.shape[1:] == (3,):  # Under gravity, three zeros are a lost packet however brief.
        is_long |= ~samples[edges[:, 0]].any(axis=1)
    edges = edges[is_long]
    if not len(edges):
        return []
    step, rails = _resolution(samples), np.array([np.nanmin(samples, axis=0), np.nanmax(samples, axis=0)])

    def is_explained(first: int, end: int) -> bool:
        duration_s, value = (end - first) / rate_hz, samples[first]
        if inspection.limits.rests_at_floor and value < rails[0] + _FLOOR * (rails[1] - rails[0]):
            return True
        # Clipping never holds several axes at once.
        if duration_s < LONGEST_DROPOUT_S and value.size == 1 and ((rails == value) & (rails != 0)).any():
            return True
        sides = samples[max(0, first - _NEIGHBOURS) : first], samples[end : end + _NEIGHBOURS]
        is_quiet = any(np.abs(np.diff(side, axis=0)).mean() <= _QUIET_STEPS * step for side in sides if len(side) > 1)
        return is_quiet and duration_s < _LONGEST_QUIET_S

    return [Span(first / rate_hz, end / rate_hz) for first, end in edges.tolist() if not is_explained(first, end)]


def _resolution(samples: Floats) -> float:
    """The smallest step from one sample to the next."""
    steps = (np.abs(np.diff(samples[first : first + 2**16], axis=0)) for first in range(0, len(samples), 2**16))
    return min(float(block.min(where=block > 0, initial=np.inf)) for block in steps)
