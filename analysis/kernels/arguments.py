"""Checks on what callers pass to the public features. Each gives one fixed type, so a kernel is compiled once."""

from numbers import Integral, Real

import numpy as np
from numpy.typing import ArrayLike, NDArray

from analysis.errors import InputError, UndefinedError


def as_series(values: ArrayLike, name: str) -> NDArray[np.float64]:
    """One channel of finite samples. A masked sample is a gap."""
    refusal = f"{name} must be one row of real numbers. Pass one channel at a time."
    try:
        array = np.asarray(values)
    except ValueError:
        raise InputError(refusal) from None
    if array.ndim != 1 or array.dtype.kind not in "biuf":
        raise InputError(refusal)
    if np.ma.is_masked(values) or not np.isfinite(array).all():
        raise UndefinedError("The signal has missing or infinite samples.")
    return np.require(array, np.float64, ["C", "A", "W"])


def as_count(value: object, name: str) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < 1:
        raise InputError(f"{name} must be a whole number of 1 or more, not {value!r}.")
    return int(value)


def as_distance(value: object, name: str) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or not 0 <= float(value) < np.inf:
        raise InputError(f"{name} must be a finite number of 0 or more, in the signal's unit, not {value!r}.")
    return float(value)
