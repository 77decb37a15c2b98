"""Fractional linear prediction (Ravier et al.): three coefficients for each 500 ms, and how much they vary.

The paper filters nothing. Ours is the band of its project's sensors, so that other devices give the same numbers.
"""

from collections.abc import Iterator
from functools import partial

import numpy as np
from numpy.typing import NDArray

from analysis.conditioning import Conditioning
from analysis.errors import UndefinedError
from analysis.features.fractional_prediction import definitions
from analysis.features.measurement import Measurement, Values
from analysis.grouping import Sensor
from analysis.masks import Mask, spans_where
from analysis.segmentation.segmented import Segmented
from analysis.signals import Floats, Span

CONDITIONING = Conditioning(rate_hz=1926, band_hz=(20, 450), order=4)
SLICE_S = 0.5
FEWEST_SLICES = 10
BLOCK_SLICES = 120


def measure(recording: Segmented) -> Iterator[Measurement]:
    for muscle in recording.muscles:
        yield Measurement(muscle.source, definitions.FEATURES, partial(_values, muscle))


def _values(muscle: Sensor) -> Values:
    edges = _edges(muscle)
    live = _live_slices(muscle.samples, edges)
    if live.sum() < FEWEST_SLICES:
        raise UndefinedError(
            f"It takes {FEWEST_SLICES} half seconds that are neither flat nor broken by a gap, "
            f"and there are {live.sum()}."
        )
    stretches = spans_where(live, rate_hz=1 / SLICE_S)
    betas = np.full((len(live), len(definitions.ORDERS)), np.nan)
    for stretch in stretches:
        slices = stretch.indices(1 / SLICE_S)
        for first in range(slices.start, slices.stop, BLOCK_SLICES):
            last = min(first + BLOCK_SLICES, slices.stop)
            betas[first:last] = _coefficients(muscle, edges[first : last + 1])

    spreads = np.nanstd(betas, axis=0, ddof=1)
    series = {
        "flp_beta": betas,
        "flp_running_sd": definitions.running_sd(betas),
        "flp_s": SLICE_S * np.arange(len(betas)),
    }
    by_name = {feature.name: spread for feature, spread in zip(definitions.FEATURES, spreads, strict=True)}
    return Values(by_name, stretches, series, CONDITIONING.notes(muscle.rate_hz))


def _edges(muscle: Sensor) -> NDArray[np.intp]:
    step = SLICE_S * muscle.rate_hz
    edges = np.round(step * np.arange(len(muscle.samples) // step + 2)).astype(np.intp)
    return edges[edges <= len(muscle.samples)]


def _live_slices(samples: Floats, edges: NDArray[np.intp]) -> Mask:
    """Judged before filtering, which would ring into a silent slice."""
    highest, lowest = (extreme.reduceat(samples[: edges[-1]], edges[:-1]) for extreme in (np.maximum, np.minimum))
    return np.isfinite(highest) & np.isfinite(lowest) & (highest > lowest)


def _coefficients(muscle: Sensor, edges: NDArray[np.intp]) -> Floats:
    span = Span(edges[0] / muscle.rate_hz, edges[-1] / muscle.rate_hz)
    block = CONDITIONING.cut(muscle.samples, [span], recorded_hz=muscle.rate_hz)[0]
    # Where a slice is no whole number of recorded samples, the block is a hair off. The window hides its end.
    length = round(SLICE_S * CONDITIONING.rate_hz)
    return definitions.slice_coefficients(np.pad(block, (0, length))[: (len(edges) - 1) * length].reshape(-1, length))
