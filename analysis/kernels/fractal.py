"""Fractal measures: Higuchi's curve lengths and detrended fluctuation analysis."""

from collections.abc import Sequence

import numpy as np
from numba import njit
from numpy.typing import ArrayLike

from analysis.errors import InputError, UndefinedError
from analysis.kernels.arguments import as_count, as_series
from analysis.signals import Floats


def higuchi_dimension(x: ArrayLike, *, k_max: int) -> float:
    """Higuchi's fractal dimension over steps of 1 to `k_max` samples: 1 for a line, 2 for white noise.

    Raises `UndefinedError` for a signal that is flat, holds a gap or is shorter than `2 * k_max`.
    """
    lengths = curve_lengths(x, k_max=k_max)
    return -power_law_exponent(np.arange(1, len(lengths) + 1), lengths)


def curve_lengths(x: ArrayLike, *, k_max: int) -> Floats:
    """Higuchi's L(k) for k = 1 to `k_max`."""
    k_max = as_count(k_max, "k_max")
    if k_max < 2:
        raise InputError(f"A slope takes two step sizes, and k_max is {k_max}. Choose 2 or more.")
    return _curve_lengths(_checked(x, at_least=2 * k_max), k_max)


def fluctuations(x: ArrayLike, *, box_sizes: Sequence[int]) -> Floats:
    """F(n): the RMS of the summed signal around a line fitted in each successive box of n samples."""
    samples = _checked(x, at_least=max(box_sizes))
    walk = np.cumsum(samples - samples.mean())
    return np.array([_fluctuation(walk, size) for size in box_sizes])


def power_law_exponent(scales: ArrayLike, values: Floats) -> float:
    """The least-squares slope on logarithmic axes."""
    if not (values > 0).all():
        raise UndefinedError("The signal is flat, or repeats itself exactly.")
    centred = np.log(scales) - np.log(scales).mean()
    return float(centred @ np.log(values) / (centred @ centred))


def _checked(x: ArrayLike, *, at_least: int) -> Floats:
    samples = as_series(x, "x")
    if len(samples) < at_least:
        raise UndefinedError(f"It takes {at_least} samples, and there are {len(samples)}.")
    return samples


@njit(cache=True, nogil=True)
def _curve_lengths(x: Floats, k_max: int) -> Floats:
    n = len(x)
    lengths = np.zeros(k_max)
    for k in range(1, k_max + 1):
        # All k subseries advance together, so that memory is read in order and the inner loop is vectorised.
        travelled = np.zeros(k)
        for start in range(0, n - k, k):
            here, there = x[start : start + k], x[start + k : start + 2 * k]
            for offset in range(len(there)):
                travelled[offset] += abs(there[offset] - here[offset])
        for offset in range(k):
            lengths[k - 1] += travelled[offset] / ((n - 1 - offset) // k)
        lengths[k - 1] *= (n - 1) / k**3
    return lengths


@njit(cache=True, nogil=True)
def _fluctuation(walk: Floats, size: int) -> float:
    time = np.arange(size) - (size - 1) / 2
    spread = (time * time).sum()
    boxes = len(walk) // size
    squares = 0.0
    for index in range(boxes):
        box = walk[index * size : (index + 1) * size]
        level, slope = 0.0, 0.0
        for i in range(size):
            level += box[i]
            slope += box[i] * time[i]
        level, slope = level / size, slope / spread
        for i in range(size):
            squares += (box[i] - level - slope * time[i]) ** 2
    return float(np.sqrt(squares / (boxes * size)))
