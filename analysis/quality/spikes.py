"""Lone spikes in a muscle that is held steady or rests. One is enough to multiply the kurtosis of a whole recording."""

import numpy as np
from scipy import ndimage

from analysis.masks import joined
from analysis.quality.inspection import Inspection
from analysis.results import Finding
from analysis.signals import Floats
from analysis.tasks.declaration import Activity

_BLOCK_S = 0.05
_BLOCKS_IN_FRAME = 5
_USUAL_PERCENTILE = 90
_STEADY_SPREAD = 1.6
_SPIKE = 2.2
_RAISED = 1.5
_LONGEST_S = 0.3
_LONGEST_BEAT_S = 0.35  # Of the slowest tremor.


def lone(inspection: Inspection) -> Finding | None:
    """Brief peaks far above the channel's usual ones. Motor units and tremor repeat, and so are no spikes.

    In other tasks the effort varies, and a needle's own potentials can be this large and this rare.
    """
    if not inspection.activity.is_still:
        return None
    samples, rate_hz = inspection.sensor.samples, inspection.sensor.rate_hz
    firsts = np.arange(0, len(samples), round(_BLOCK_S * rate_hz))
    ends = np.append(firsts[1:], len(samples))
    means = np.add.reduceat(samples, firsts) / (ends - firsts)
    peaks = np.maximum(np.maximum.reduceat(samples, firsts) - means, means - np.minimum.reduceat(samples, firsts))
    frames = np.fmax.reduceat(peaks, np.arange(0, len(peaks), _BLOCKS_IN_FRAME))
    if np.isnan(frames).all() or not (usual := _usual_peak(frames, inspection.activity)):
        return None
    nearby = ndimage.maximum_filter1d(np.nan_to_num(peaks), 2 * round(_LONGEST_BEAT_S / _BLOCK_S) + 1)
    raised = peaks > np.maximum(_RAISED * usual, nearby / _SPIKE)
    spikes_s = firsts[peaks > _SPIKE * usual] / rate_hz
    brief = [
        # The margin takes in lesser spikes, which this one hides.
        (bout.start_s - _LONGEST_BEAT_S, bout.end_s + _LONGEST_BEAT_S)
        for bout in joined(firsts[raised] / rate_hz, ends[raised] / rate_hz, within_s=_LONGEST_BEAT_S)
        if round(bout.duration_s, 2) <= _LONGEST_S and ((bout.start_s <= spikes_s) & (spikes_s < bout.end_s)).any()
    ]
    spans = joined(*np.reshape(brief, (-1, 2)).T)
    advice = "Check the electrode's contact and its cable"
    return inspection.loss("spike", spans, what="A lone spike or twitch disturbs the signal", advice=advice)


def _usual_peak(frames: Floats, activity: Activity) -> float:
    """At rest, what comes back every other second may be the muscle's own. A held muscle's peaks are all alike."""
    median, high = np.nanpercentile(frames, [50, _USUAL_PERCENTILE])
    return float(high if activity == Activity.REST else min(high, _STEADY_SPREAD * median))
