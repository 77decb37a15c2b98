"""Smoothness-priors detrending (Tarvainen et al.): a zero-phase high-pass filter that needs no padding."""

import numpy as np
from scipy.linalg import solveh_banded

from analysis.signals import Floats


def detrend(samples: Floats, *, rate_hz: float, cutoff_hz: float) -> Floats:
    """The signal, or each column, less its trend. The gain is −3 dB at `cutoff_hz`. It must hold no gap.

    With D the second difference, the trend is (I + λ²DᵀD)⁻¹x. What is left equals Dᵀ(I/λ² + DDᵀ)⁻¹Dx, which has five
    constant diagonals and takes no difference of large numbers when the signal rides on an offset such as gravity.
    """
    smoothing = np.sqrt(1 + np.sqrt(2)) / (2 - 2 * np.cos(2 * np.pi * cutoff_hz / rate_hz))
    curvature = np.diff(samples, 2, axis=0)
    diagonals = np.repeat([[1.0], [-4.0], [6 + smoothing**-2]], len(curvature), axis=1)
    padding = np.zeros((2, *samples.shape[1:]))
    return np.diff(np.concatenate([padding, solveh_banded(diagonals, curvature), padding]), 2, axis=0)
