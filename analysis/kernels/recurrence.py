"""Recurrence rate: how often a signal returns to a state that it has been in."""

import math

import numpy as np
from numba import njit
from numpy.typing import ArrayLike, NDArray

from analysis.errors import UndefinedError
from analysis.kernels.arguments import as_count, as_distance, as_series
from analysis.kernels.lanes import LANES, add, count_at_most, load, multiply, repeat, subtract


def recurrence_rate(x: ArrayLike, *, dimension: int, delay: int, radius: float) -> float:
    """The per cent of distinct pairs of states whose Euclidean distance is at most `radius`.

    A state is `dimension` samples, `delay` samples apart, and `radius` is in the signal's unit. Neighbours in time
    count like any other pair (no Theiler window). Time is quadratic in length, and memory linear.
    """
    dimension, delay = as_count(dimension, "dimension"), as_count(delay, "delay")
    series = as_series(x, "x")
    span = (dimension - 1) * delay
    states = series.size - span
    if states < 2:
        raise UndefinedError(f"The signal is too short: recurrence rate needs {span + 2} samples.")
    limit = _largest_square(as_distance(radius, "radius"))
    # Lanes that run past the last state meet a NaN, and so are not counted.
    padded = np.concatenate([series, np.full(2 * LANES, np.nan)])
    close = _count_close_pairs(padded, states, np.arange(0, span + 1, min(delay, series.size)), limit)
    return 100 * (close / math.comb(states, 2))


def _largest_square(radius: float) -> float:
    """The largest float whose root is at most `radius`. The rounded `radius**2` would misjudge some ties."""
    square = radius * radius
    while math.sqrt(square) > radius:
        square = math.nextafter(square, 0)
    while math.sqrt(larger := math.nextafter(square, math.inf)) <= radius:
        square = larger
    return square


@njit(cache=True, nogil=True)
def _count_close_pairs(x: NDArray[np.float64], states: int, offsets: NDArray[np.intp], limit: float) -> int:
    """Every sum is taken afresh and in order: a running sum along a diagonal would drift, and misjudge ties."""
    close, limits = 0, repeat(limit)
    for state in range(states - 1):
        for others in range(state + 1, states, 2 * LANES):
            # Two sums at once keep the processor busy while each waits for its last addition.
            near = far = repeat(0.0)
            for offset in offsets:
                sample = repeat(x[np.uintp(state + offset)])
                step = subtract(load(x, others + offset), sample)
                near = add(near, multiply(step, step))
                step = subtract(load(x, others + offset + LANES), sample)
                far = add(far, multiply(step, step))
            close += count_at_most(near, limits) + count_at_most(far, limits)
    return close
