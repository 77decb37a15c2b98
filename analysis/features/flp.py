"""Fractional linear prediction (Ravier et al.): a signal as a weighted sum of three of its fractional integrals."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from analysis.features.declaration import Feature, UndefinedError
from analysis.signals import Floats

FAMILY = "flp"
FEATURES: tuple[Feature, ...] = ()

ORDERS = (-0.15, -0.3, -0.45)
_TAPS = np.arange(7)
_WEIGHTS = (-1.0) ** _TAPS * special.binom(np.array(ORDERS)[:, None], _TAPS)


def flp_coefficients(x: ArrayLike) -> Floats:
    """β₁, β₂ and β₃ of one slice, taken as it is: no window is applied."""
    samples = np.asarray(x, dtype=float)
    if not np.isfinite(samples).all():
        raise UndefinedError("The signal has a gap.")
    if len(samples) < len(_TAPS):
        raise UndefinedError(f"It takes {len(_TAPS)} samples, and there are {len(samples)}.")
    if np.ptp(samples) == 0:
        raise UndefinedError("The signal is flat.")
    columns = np.column_stack([np.convolve(samples, weights)[: len(samples)] for weights in _WEIGHTS])
    return np.linalg.lstsq(columns, samples)[0]
