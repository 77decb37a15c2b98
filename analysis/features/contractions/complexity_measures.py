"""Complexity of one channel's joined contractions at 1000 Hz, after Santos et al.

The paper takes each measure once over everything joined. Here those that change with the signal's length are taken
per second or in blocks, so that a patient who tires early does not differ for that reason.
"""

from functools import partial
from math import ceil, log10
from statistics import fmean

import numpy as np

from analysis import kernels
from analysis.errors import UndefinedError
from analysis.features.contractions.complexity import ENTROPY_FEATURES, ENTROPY_SCALES
from analysis.features.declaration import Value, or_reason
from analysis.signals import Floats

RATE_HZ = 1000
SHORTEST_S = 2.0
K_MAX = 128
LEMPEL_ZIV_BLOCK_S = 4.0
LEMPEL_ZIV_THRESHOLD_SD = 0.4
ENTROPY_BLOCK_S = 30.0
ENTROPY_DIMENSION = 2
ENTROPY_TOLERANCE_SD = 0.15
SHORT_BOXES_MS = (4, 5, 6, 7, 8, 10, 11, 13, 16)
LONG_BOXES_MS = (32, 45, 64, 91, 128, 181, 256, 362, 512)


def complexity_of(joined: Floats) -> tuple[dict[str, Value], dict[str, Floats]]:
    """The features by name, and the curves behind them."""
    _require(joined, at_least_s=SHORTEST_S)
    steps_ms = np.arange(1.0, K_MAX + 1)
    lengths = kernels.fractal.curve_lengths(joined, k_max=K_MAX) * RATE_HZ / (len(joined) - 1)
    short, long = (kernels.fractal.fluctuations(joined, box_sizes=boxes) for boxes in (SHORT_BOXES_MS, LONG_BOXES_MS))
    entropies = multiscale_entropy(joined)
    undefined = [value for value in entropies if isinstance(value, UndefinedError)]
    entropy_curve = {
        scale: value
        for scale, value in zip(ENTROPY_SCALES, entropies, strict=True)
        if not isinstance(value, UndefinedError)
    }
    values: dict[str, Value] = {
        "higuchi_dimension": -kernels.fractal.power_law_exponent(steps_ms, lengths),
        "maximum_fractal_length": log10(lengths[0]),
        "lempel_ziv": or_reason(partial(blockwise_lempel_ziv, joined)),
        "dfa_alpha_1": kernels.fractal.power_law_exponent(SHORT_BOXES_MS, short),
        "dfa_alpha_2": kernels.fractal.power_law_exponent(LONG_BOXES_MS, long),
        "multiscale_entropy_mean": undefined[0] if undefined else fmean(entropy_curve.values()),
        **{feature.name: value for feature, value in zip(ENTROPY_FEATURES, entropies, strict=True)},
    }
    series = {
        "curve_length": lengths,
        "curve_length_ms": steps_ms,
        "fluctuation": np.concatenate([short, long]),
        "fluctuation_ms": np.array(SHORT_BOXES_MS + LONG_BOXES_MS, dtype=float),
        "multiscale_entropy": np.array(list(entropy_curve.values()), dtype=float),
        "multiscale_entropy_ms": np.array(list(entropy_curve), dtype=float),
    }
    return values, series


def blockwise_lempel_ziv(joined: Floats) -> float:
    """The mean over successive blocks of one fixed length, each rectified and compared with its own SD."""
    _require(joined, at_least_s=LEMPEL_ZIV_BLOCK_S)
    blocks = _rows(joined, round(LEMPEL_ZIV_BLOCK_S * RATE_HZ))
    return fmean(kernels.symbolic.lempel_ziv(np.abs(block) > LEMPEL_ZIV_THRESHOLD_SD * block.std()) for block in blocks)


def multiscale_entropy(joined: Floats) -> list[Value]:
    """Sample entropy at each scale, as the mean over equal blocks.

    Blocks keep the time linear. Each has its own tolerance, or a slow drift of effort would read as regularity.
    """
    blocks = np.array_split(joined, ceil(len(joined) / (ENTROPY_BLOCK_S * RATE_HZ)))
    tolerances = [ENTROPY_TOLERANCE_SD * float(block.std()) for block in blocks]

    def at(scale: int) -> float:
        average = np.full(scale, 1 / scale)  # several times faster than `mean` over short rows
        return fmean(
            kernels.entropy.sample_entropy(
                _rows(block, scale) @ average, dimension=ENTROPY_DIMENSION, tolerance=tolerance
            )
            for block, tolerance in zip(blocks, tolerances, strict=True)
        )

    return [or_reason(partial(at, scale)) for scale in ENTROPY_SCALES]


def _rows(samples: Floats, length: int) -> Floats:
    return samples[: len(samples) // length * length].reshape(-1, length)


def _require(joined: Floats, *, at_least_s: float) -> None:
    if len(joined) < at_least_s * RATE_HZ:
        raise UndefinedError(f"It takes {at_least_s:g} s of contraction, and there are {len(joined) / RATE_HZ:g} s.")
