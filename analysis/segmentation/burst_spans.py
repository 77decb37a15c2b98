"""From stretches of detected activity to bursts: pauses bridged, twitches dropped, dropouts cut out."""

import numpy as np

from analysis.masks import Mask, Runs, runs
from analysis.segmentation.burst_conditioning import Conditioned
from analysis.signals import Span

MIN_BURST_S = 0.12
MIN_REST_S = 0.12


def bridged(active: Mask, *, shorter_than: float) -> Mask:
    """Fill the pauses between two activities that last fewer than so many samples."""
    pauses = runs(active).ravel()[1:-1].reshape(-1, 2)
    filled = active.copy()
    for start, end in pauses[pauses[:, 1] - pauses[:, 0] < shorter_than]:
        filled[start:end] = True
    return filled


def burst_spans(active: Runs, emg: Conditioned, *, min_burst_s: float, min_rest_s: float) -> tuple[Span, ...]:
    mask = np.zeros(len(emg.samples), bool)
    for start, end in active:
        mask[start:end] = True
    mask = bridged(mask, shorter_than=min_rest_s * emg.rate_hz)
    return tuple(
        Span(start / emg.rate_hz, min(end / emg.rate_hz, emg.duration_s))
        for start, end in runs(mask & emg.recorded).tolist()
        if end - start >= min_burst_s * emg.rate_hz
    )
