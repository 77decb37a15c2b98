"""Bursts by FM-ALED, the fine modified adaptive linear energy detector.

A reconstruction from the abstract of Bengacemi et al., Med Biol Eng Comput 58:319 (2020). The stages follow its
outline; every constant is ours, as is the level below which activity counts as tone.
"""

import numpy as np
from scipy import special

from analysis.masks import Runs, runs
from analysis.segmentation.burst_conditioning import Conditioned, Singles, condition
from analysis.segmentation.burst_levels import TRIMMED_OVER_MEAN, Levels, measure_levels
from analysis.segmentation.burst_spans import MIN_BURST_S, MIN_REST_S, burst_spans
from analysis.signals import Floats, Span

LAG_S = 0.002  # makes the operator most sensitive at 125 Hz, where surface EMG is strong
FALSE_ALARM = 1e-4
CONFIRM_RATIO = 2.0
EDGE_CLIP = 3.0


def detect_bursts(
    samples: Floats, *, rate_hz: float, min_burst_s: float = MIN_BURST_S, min_rest_s: float = MIN_REST_S
) -> tuple[Span, ...]:
    """Find the bursts of one raw EMG channel, in order. A channel of one level, at rest or contracted, has none."""
    emg = condition(samples, rate_hz=rate_hz)
    if emg is None:
        return ()
    power = _teager_kaiser(emg)
    levels = measure_levels(power, emg.recorded, rate_hz=emg.rate_hz)
    # Trimming and the operator's uneven gain leave a frame about half of the 2BT degrees of freedom of its band.
    freedom = emg.bandwidth_hz * levels.size / emg.rate_hz
    threshold = np.maximum(levels.floor * special.chdtri(freedom, FALSE_ALARM) / freedom, levels.tonic)
    active = _refine_edges(_active_frames(levels.energy, threshold), power, levels, threshold)
    return burst_spans(active, emg, min_burst_s=min_burst_s, min_rest_s=min_rest_s)


def _teager_kaiser(emg: Conditioned) -> Singles:
    lag = max(1, round(LAG_S * emg.rate_hz))
    power = np.square(emg.samples)
    power[lag:-lag] -= emg.samples[: -2 * lag] * emg.samples[2 * lag :]
    return np.abs(power, out=power)


def _active_frames(energy: Floats, threshold: Floats) -> Runs:
    """Runs of frames above the threshold that, somewhere, clear it well."""
    candidates = runs(energy > threshold)
    clear_so_far = np.append(0, np.cumsum(energy > CONFIRM_RATIO * threshold))
    return candidates[clear_so_far[candidates[:, 1]] > clear_so_far[candidates[:, 0]]]


def _refine_edges(frames: Runs, power: Singles, levels: Levels, threshold: Floats) -> Runs:
    """Move each edge to the sample, within a frame of it, that best parts power below the threshold from power above.

    This is Page's cumulative sum, with each sample's say limited so that a spike cannot pull the edge to itself.
    """
    coarse = frames * levels.hop + (levels.size - levels.hop) // 2
    nearby = coarse[..., None] + np.arange(-levels.size, levels.size + 1)
    inside = (nearby >= 0) & (nearby < len(power))
    at_edge, within = levels.frame_at(coarse), levels.frame_at(coarse + np.array([levels.size, -levels.size]))
    contrast = np.fmax(levels.energy[within], threshold[at_edge]) / levels.floor[at_edge]
    # Where rest and this burst are equally likely, for exponential power; never below the false-alarm threshold.
    parting = levels.floor[at_edge] / TRIMMED_OVER_MEAN * np.log(contrast) * contrast / (contrast - 1)
    ratio = power.take(nearby, mode="clip") / np.maximum(parting, threshold[at_edge])[..., None]
    evidence = (np.minimum(ratio, EDGE_CLIP) - 1) * inside
    before = evidence.cumsum(axis=-1) - evidence
    shifts = np.column_stack([before[:, 0].argmin(axis=-1), before[:, 1].argmax(axis=-1)]) - levels.size
    edges = np.clip(coarse + shifts, 0, len(power))
    edges[frames == 0] = 0
    edges[frames == len(threshold)] = len(power)
    return edges
