"""A linear SVM for the hundreds of thousands of tiny fits that nested selection makes.

It solves the problem of scikit-learn's `SVC(kernel="linear")` by sequential minimal optimisation, with the
second-order choice of pairs of Fan, Chen and Lin (2005).
"""

import numpy as np
from numba import njit

from analysis.signals import Floats

TOLERANCE = 1e-3
MAX_STEPS_PER_ROW = 1000


@njit(cache=True, nogil=True, error_model="numpy")
def fit_svm(columns: Floats, signs: Floats, costs: Floats, dual: Floats) -> tuple[Floats, float]:
    """The coefficients and offset for `columns` (features by rows), where each row has its own C.

    `dual` holds the signed multipliers and is updated in place. It may start as zeros or as the solution for any
    other features of the same rows, since the constraints do not depend on the features.
    """
    width, count = columns.shape
    upper, lower = np.maximum(signs * costs, 0.0), np.minimum(signs * costs, 0.0)
    coefficients, residuals, curvatures = np.zeros(width), signs.copy(), np.empty(count)
    for feature in range(width):
        for row in range(count):
            coefficients[feature] += columns[feature, row] * dual[row]
        _move(residuals, columns, feature, coefficients[feature])

    for _ in range(MAX_STEPS_PER_ROW * count):
        rising, highest, lowest = _extremes(residuals, dual, lower, upper)
        if highest - lowest < TOLERANCE:
            break
        falling = _partner(columns, rising, residuals, dual, lower, curvatures)
        room_up, room_down = upper[rising] - dual[rising], dual[falling] - lower[falling]
        step = min((highest - residuals[falling]) / curvatures[falling], room_up, room_down)
        # A bound is set, not summed to, so that rounding leaves no multiplier a hair inside it.
        dual[rising] = upper[rising] if room_up - step < 1e-12 else dual[rising] + step
        dual[falling] = lower[falling] if room_down - step < 1e-12 else dual[falling] - step
        for feature in range(width):
            change = step * (columns[feature, rising] - columns[feature, falling])
            coefficients[feature] += change
            _move(residuals, columns, feature, change)
    return coefficients, (highest + lowest) / 2


@njit(inline="always")
def _move(residuals: Floats, columns: Floats, feature: int, change: float) -> None:
    for row in range(len(residuals)):
        residuals[row] -= change * columns[feature, row]


@njit(inline="always")
def _extremes(residuals: Floats, dual: Floats, lower: Floats, upper: Floats) -> tuple[int, float, float]:
    """The row with the highest residual that may rise, that residual, and the lowest of those that may fall."""
    rising, highest, lowest = 0, -np.inf, np.inf
    for row in range(len(dual)):
        residual = residuals[row] if dual[row] < upper[row] else -np.inf
        if residual > highest:
            rising, highest = row, residual
        lowest = min(lowest, residuals[row] if dual[row] > lower[row] else np.inf)
    return rising, highest, lowest


@njit(inline="always")
def _partner(columns: Floats, rising: int, residuals: Floats, dual: Floats, lower: Floats, curvatures: Floats) -> int:
    """The row whose fall gains most. Fills `curvatures` with each row's squared distance from `rising`."""
    curvatures[:] = 1e-12
    for feature in range(len(columns)):
        origin = columns[feature, rising]
        for row in range(len(dual)):
            curvatures[row] += (columns[feature, row] - origin) ** 2
    falling, best = 0, 0.0
    for row in range(len(dual)):
        gap = max(residuals[rising] - residuals[row], 0.0) * (dual[row] > lower[row])
        gain = gap * gap / curvatures[row]
        if gain > best:
            falling, best = row, gain
    return falling
