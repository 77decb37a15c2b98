"""What the short-time spectra of a three-axis sensor tell, window by window.

Every measure is a sum over the axes, or comes from the eigenvalues or the norm of their cross-spectral matrix, so
turning the sensor changes none. Each window loses its mean, which takes gravity and a gyroscope's bias with it.
"""

from collections.abc import Mapping
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from scipy import fft

from analysis.signals import Floats

Spectra = NDArray[np.complex128]
"""Window × axis × frequency. The squares add up to the variance. A window that is flat or holds a gap is NaN."""
Band = tuple[float, float]
"""In Hz, with the lower edge and without the upper."""

WINDOW_S = 2.0
HOP_S = 0.25
HIGHEST_HZ = 20.0
_LAG_S = 1.0
_LEAST_SHARE = 1e-9
"""Keeps the logarithm finite for a generated signal, which may hold nothing at all in a band or direction."""


def spectra_of(samples: Floats, starts_s: Floats, *, rate_hz: float) -> Spectra:
    """The bins lie 0.5 Hz apart at any rate, so nothing needs resampling."""
    length = round(WINDOW_S * rate_hz)
    starts = np.round(starts_s * rate_hz).astype(np.intp)
    windows = samples.take(starts[:, None] + np.arange(length), axis=0, mode="clip").swapaxes(1, 2)
    windows = np.subtract(windows, windows[..., :1], order="C")
    is_sound = windows.any(axis=(1, 2)) & (starts + length <= len(samples) + 1)
    windows -= windows.mean(axis=-1, keepdims=True)
    spectra = fft.rfft(windows * _taper(length))[..., : round(HIGHEST_HZ * WINDOW_S)]
    spectra[~(is_sound & np.isfinite(spectra[..., 0]).all(axis=1))] = np.nan
    return spectra


def power_of(spectra: Spectra) -> Floats:
    """Window × frequency, over all axes."""
    power = (spectra.real**2 + spectra.imag**2).sum(axis=1)
    return np.maximum(power, _LEAST_SHARE**2 * power.sum(axis=1, keepdims=True))


def within(power: Floats, band: Band) -> Floats:
    return power[:, _bins(band)].sum(axis=1)


def steadiness(power: Floats, band: Band) -> Floats:
    """How far each window's spectrum has the shape of that a second before (the Bhattacharyya coefficient)."""
    shapes = np.sqrt(power[:, _bins(band)] / within(power, band)[:, None])
    lag = round(_LAG_S / HOP_S)
    return np.concatenate([np.full(lag, np.nan), (shapes[lag:] * shapes[:-lag]).sum(axis=1)])[: len(power)]


def directions(spectra: Spectra, band: Band) -> Mapping[str, Floats]:
    """The power `off_axis` over that along the main axis, and the share of it all that is `off_plane`."""
    least, middle, most = _eigenvalue_shares(_cross(spectra, spectra, band).real)
    return {"off_axis": (least + middle) / most, "off_plane": least}


def irregularity(spectra: Spectra, band: Band) -> Floats:
    """The share of the power that no single oscillation, along a line or around an ellipse, accounts for."""
    least, middle, _ = _eigenvalue_shares(_cross(spectra, spectra, band))
    return least + middle


def coherence(first: Spectra, second: Spectra, band: Band) -> Floats:
    """1 where one oscillation drives both sensors, whatever their directions."""
    shared = (np.abs(_cross(first, second, band)) ** 2).sum(axis=(1, 2))
    return np.maximum(shared / (within(power_of(first), band) * within(power_of(second), band)), _LEAST_SHARE)


def _cross(first: Spectra, second: Spectra, band: Band) -> Spectra:
    return first[..., _bins(band)] @ second[..., _bins(band)].conj().mT


def _eigenvalue_shares(matrices: Spectra | Floats) -> Floats:
    """Three rows, from the least."""
    totals = np.trace(matrices, axis1=1, axis2=2).real
    values = np.linalg.eigvalsh(np.where(totals[:, None, None] > 0, matrices, 0)).T
    return np.maximum(values / np.where(totals > 0, totals, np.nan), _LEAST_SHARE)


def _bins(band: Band) -> slice:
    return slice(round(band[0] * WINDOW_S), round(band[1] * WINDOW_S))


@lru_cache(maxsize=8)
def _taper(length: int) -> Floats:
    hann = np.hanning(length + 1)[:-1]
    return hann * np.sqrt(2 / (length * (hann @ hann)))
