"""Bursts by the double threshold of Bonato, D'Alessio and Knaflitz (1998).

Whitened samples are squared and summed in pairs, and the muscle is active where `r0` of `m` successive sums pass a
first threshold. The constants are ours. So are the noise floor, which is tracked so that no stretch of rest need be
marked, and the level below which activity counts as tone.
"""

import numpy as np
from scipy import linalg, ndimage, special

from analysis.masks import Mask, runs
from analysis.segmentation.burst_conditioning import HIGH_HZ, Singles, condition
from analysis.segmentation.burst_levels import FRAME_S, QUIETEST_SHARE, TRIMMED_OVER_MEAN, measure_levels
from analysis.segmentation.burst_spans import MIN_BURST_S, MIN_REST_S, bridged, burst_spans
from analysis.signals import Floats, Span

WHITENING_ORDER = 4
M = 5
R0 = 2
FALSE_ALARM = 1e-3
MIN_STATE_S = 0.03


def detect_bursts(
    samples: Floats, *, rate_hz: float, min_burst_s: float = MIN_BURST_S, min_rest_s: float = MIN_REST_S
) -> tuple[Span, ...]:
    """Find the bursts of one raw EMG channel, in order. A channel of one level, at rest or contracted, has none."""
    emg = condition(samples, rate_hz=rate_hz)
    if emg is None:
        return ()
    # The band must fill the spectrum, or whitening would bring back what the filter removed.
    step = max(1, round(emg.rate_hz / (2 * HIGH_HZ)))
    recorded = emg.recorded[::step]
    white = _whiten(emg.samples[::step], recorded, emg.rate_hz / step)
    sums = np.square(white[:-1:2]) + np.square(white[1::2])
    pair_rate_hz = emg.rate_hz / (2 * step)

    passed = sums > _first_threshold(sums, recorded[:-1:2] & recorded[1::2], pair_rate_hz)
    counts = ndimage.convolve1d(passed.astype(np.uint8), np.ones(M), mode="mirror")
    # Only sums that passed can be an edge, or the window would stretch every event, a heartbeat included.
    active = runs(bridged(passed & (counts >= R0), shorter_than=max(M, MIN_STATE_S * pair_rate_hz)))
    lasting = active[active[:, 1] - active[:, 0] >= max(M, MIN_STATE_S * pair_rate_hz)]
    edges = np.where(lasting == len(sums), len(emg.samples), lasting * 2 * step)
    return burst_spans(edges, emg, min_burst_s=min_burst_s, min_rest_s=min_rest_s)


def _whiten(samples: Singles, recorded: Mask, rate_hz: float) -> Singles:
    """The prediction error of an autoregressive model of the quietest frames."""
    size = round(FRAME_S * rate_hz)
    whole = len(samples) // size * size
    frames = samples[:whole].reshape(-1, size)[recorded[:whole].reshape(-1, size).all(axis=1)]
    order = np.argsort(np.square(frames).sum(axis=1))
    quiet = frames[order[: int(QUIETEST_SHARE * len(order)) + 1]].astype(np.float64)
    covariance = np.array([np.sum(quiet[:, lag:] * quiet[:, : size - lag]) for lag in range(WHITENING_ORDER + 1)])
    if covariance[0] == 0:
        return samples
    predictor = linalg.solve_toeplitz(covariance[:-1], covariance[1:])
    return np.convolve(samples, np.append(1, -predictor).astype(np.float32))[: len(samples)]


def _first_threshold(sums: Singles, recorded: Mask, pair_rate_hz: float) -> Floats:
    """At rest a sum is exponential (χ² with two degrees of freedom), and the count that pass is binomial."""
    levels = measure_levels(sums, recorded, rate_hz=pair_rate_hz)
    pass_probability = special.betaincinv(R0, M - R0 + 1, FALSE_ALARM)
    threshold = np.maximum(-np.log(pass_probability) * levels.floor, levels.tonic) / TRIMMED_OVER_MEAN
    return threshold[levels.frame_at(np.arange(len(sums)))]
