"""Fractional linear prediction (Ravier et al.): a signal as a weighted sum of three of its fractional integrals."""

from contextlib import suppress

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import ArrayLike
from scipy import linalg, special

from analysis.errors import UndefinedError
from analysis.features.declaration import Feature
from analysis.kernels.arguments import as_series
from analysis.signals import Floats

KEY = "flp"
FEATURES = tuple(
    Feature(
        f"flp_beta{number}_sd",
        f"Variability of β{subscript}",
        "",
        KEY,
        "How much the signal's shape changes from one half second to the next; reported lower in Parkinson's disease.",
        logarithmic=True,
    )
    for number, subscript in enumerate("₁₂₃", start=1)
)

ORDERS = (-0.15, -0.3, -0.45)
RUNNING_SLICES = 10

_TAPS = np.arange(7)
_WEIGHTS = (-1.0) ** _TAPS * special.binom(np.array(ORDERS)[:, None], _TAPS)
"""Grünwald–Letnikov weights, one order to a row."""
_BASIS, _TRIANGLE = np.linalg.qr(_WEIGHTS.T)
_WORST_CONDITION = 1e6
_BLOCK_SLICES = 64


def flp_coefficients(x: ArrayLike) -> Floats:
    """β₁, β₂ and β₃ of one slice, taken as it is: no window is applied."""
    samples = as_series(x, "x")
    if len(samples) < len(_TAPS):
        raise UndefinedError(f"The signal is too short: fractional prediction needs {len(_TAPS)} samples.")
    if np.ptp(samples) == 0:
        raise UndefinedError("The signal is flat.")
    columns = np.column_stack([np.convolve(samples, weights)[: len(samples)] for weights in _WEIGHTS])
    betas, _, rank, _ = np.linalg.lstsq(columns, samples)
    if rank < len(ORDERS):
        raise UndefinedError("The signal is flat but for its last samples.")
    return betas.astype(float)


def slice_coefficients(slices: Floats) -> Floats:
    """The three β of each row under a Hann window. They are NaN for a row that is silent or holds a gap."""
    window = np.hanning(slices.shape[1])
    betas = np.full((len(slices), len(ORDERS)), np.nan)
    for start in range(0, len(slices), _BLOCK_SLICES):
        block = slice(start, start + _BLOCK_SLICES)
        _solve(slices[block] * window, out=betas[block])
    return betas


def running_sd(betas: Floats) -> Floats:
    """At each slice, the sample SD of the ten before it. NaN where it, or one of those, has no value."""
    spread = np.full_like(betas, np.nan)
    if len(betas) > RUNNING_SLICES:
        spread[RUNNING_SLICES:] = sliding_window_view(betas[:-1], RUNNING_SLICES, axis=0).std(axis=-1, ddof=1)
    return np.where(np.isnan(betas), np.nan, spread)


def _solve(rows: Floats, *, out: Floats) -> None:
    """The three filters are nearly collinear, so the normal equations are set up for an orthonormal basis of their
    taps. A row that is ill-conditioned even then is solved from its columns.
    """
    products = _lagged_products(rows)
    products[~np.isfinite(products).all(axis=(1, 2))] = 0
    gram, moments = _BASIS.T @ products @ _BASIS, _BASIS.T @ products[:, :, :1]
    eigenvalues = np.linalg.eigvalsh(gram)
    sound = eigenvalues[:, 0] * _WORST_CONDITION > eigenvalues[:, -1]
    out[sound] = linalg.solve_triangular(_TRIANGLE, np.linalg.solve(gram[sound], moments[sound])[..., 0].T).T
    for index in np.flatnonzero(~sound):
        with suppress(UndefinedError):
            out[index] = flp_coefficients(rows[index])


def _lagged_products(rows: Floats) -> Floats:
    """XᵀX for each row, where the columns of X are the row delayed by 0 to 6 samples and cut at its end."""
    length, delays = rows.shape[1], len(_TAPS) - 1
    correlations = np.column_stack([np.vecdot(rows[:, lag:], rows[:, : length - lag]) for lag in _TAPS])
    tails = np.hstack([rows[:, -delays:], np.zeros((len(rows), delays))])
    cut_off = tails[:, delays + np.arange(delays)[:, None] - _TAPS]
    return correlations[:, abs(_TAPS[:, None] - _TAPS)] - cut_off.mT @ cut_off
