"""What the short-time spectra of a three-axis sensor tell, window by window.

Every measure is a sum over the axes, or comes from the eigenvalues or the norm of their cross-spectral matrix, so
turning the sensor changes none. Each window loses its mean, which takes gravity and a gyroscope's bias with it.
"""

from collections.abc import Sequence
from functools import cache, lru_cache

import numpy as np
from numpy.typing import NDArray

from analysis.signals import Floats

Spectra = NDArray[np.complex128]
"""Axis × window × frequency. The squares add up to the variance. A window that is flat or holds a gap is NaN."""
Band = tuple[float, float]
"""In Hz, with the lower edge and without the upper."""

WINDOW_S = 2.0
HOP_S = 0.25
HIGHEST_HZ = 20.0
_BINS = round(HIGHEST_HZ * WINDOW_S)
_LAG_S = 1.0
_ROUNDING = 1e-12
_THIRDS = np.array([1, 2, 0]) * 2 * np.pi / 3
_LEAST_SHARE = 1e-7
"""Keeps the logarithm finite for a generated signal, which may hold nothing at all in a band or direction."""


def spectra_of(samples: Floats, starts_s: Floats, *, rate_hz: float) -> Spectra:
    """The bins lie 0.5 Hz apart at any rate, so nothing needs resampling."""
    length = round(WINDOW_S * rate_hz)
    starts = np.round(starts_s * rate_hz).astype(np.intp)
    windows = samples.T.take(starts[:, None] + np.arange(length), axis=1, mode="clip")
    spectra = (windows.reshape(-1, length) @ _transform(length)).view(complex).reshape(*windows.shape[:2], _BINS)
    # An offset leaves a trace of rounding in a flat window.
    moves = np.abs(spectra[..., 1:3]).sum(axis=(0, 2)) > _ROUNDING * np.abs(windows[..., 0]).sum(axis=0)
    spectra[:, ~moves | (starts + length > len(samples) + 1)] = np.nan
    return spectra


class Windows:
    """One sensor's spectra in a run of windows. Each method gives a value for each window."""

    def __init__(self, spectra: Spectra, *, shapes_in: Sequence[Band]) -> None:
        """`shapes_in` are the bands in which directions and irregularity will be asked for."""
        self._spectra, self._conjugate = spectra.transpose(1, 0, 2), spectra.conj().transpose(1, 2, 0)
        power = (spectra.real**2 + spectra.imag**2).sum(axis=0)
        self._power = np.maximum(power, _LEAST_SHARE**2 * power.sum(axis=1, keepdims=True))
        self._band_powers: dict[Band, Floats] = {}
        # The real parts of the cross-spectra tell the directions, and the whole also the phases between the axes.
        crosses = np.array([self._cross(self, band) for band in shapes_in])
        shares = _eigenvalue_shares(np.array([crosses.real, crosses]))
        self._shares = {band: shares[:, :, at] for at, band in enumerate(shapes_in)}

    def power(self, band: Band) -> Floats:
        """Over all axes."""
        if band not in self._band_powers:
            self._band_powers[band] = self._power[:, _bins(band)].sum(axis=1)
        return self._band_powers[band]

    def off_axis(self, band: Band) -> Floats:
        """The power across the main axis, over that along it."""
        least, middle, most = self._shares[band][:, 0]
        return (least + middle) / most

    def off_plane(self, band: Band) -> Floats:
        """The share of the power outside the main plane."""
        return self._shares[band][0, 0]

    def irregularity(self, band: Band) -> Floats:
        """The share of the power that no single oscillation, along a line or around an ellipse, accounts for."""
        least, middle, _ = self._shares[band][:, 1]
        return least + middle

    def steadiness(self, band: Band) -> Floats:
        """How far the spectrum has the shape of that a second before (the Bhattacharyya coefficient)."""
        shapes = np.sqrt(self._power[:, _bins(band)] / self.power(band)[:, None])
        lag = round(_LAG_S / HOP_S)
        return np.concatenate([np.full(lag, np.nan), np.vecdot(shapes[lag:], shapes[:-lag])])[: len(shapes)]

    def coherence(self, other: "Windows", band: Band) -> Floats:
        """1 where one oscillation drives both sensors, whatever their directions."""
        cross = self._cross(other, band).reshape(-1, 9)
        return np.maximum(np.vecdot(cross, cross).real / (self.power(band) * other.power(band)), _LEAST_SHARE)

    def _cross(self, other: "Windows", band: Band) -> Spectra:
        bins = _bins(band)
        return self._spectra[..., bins] @ other._conjugate[:, bins]


def _eigenvalue_shares(matrices: Spectra) -> Floats:
    """Of Hermitian 3 × 3 matrices, from the least along a new first axis. The closed form beats LAPACK."""
    x, y, z = diagonal = np.array([matrices[..., at, at].real for at in range(3)])
    scale = 1 / np.maximum(x + y + z, np.finfo(float).tiny)
    x, y, z = diagonal * scale - 1 / 3
    xy, yz, zx = sides = np.array([matrices[..., at, (at + 1) % 3] for at in range(3)]) * scale
    squares = sides.real**2 + sides.imag**2
    radius = np.sqrt((x * x + y * y + z * z) / 6 + squares.sum(axis=0) / 3) + _LEAST_SHARE**2
    determinant = x * y * z + 2 * (xy * yz * zx).real - z * squares[0] - x * squares[1] - y * squares[2]
    angle = np.arccos(np.clip(determinant / (2 * radius**3), -1, 1)) / 3
    return np.maximum(1 / 3 + 2 * radius * np.cos(np.add.outer(_THIRDS, angle)), _LEAST_SHARE)


@cache
def _bins(band: Band) -> slice:
    return slice(round(band[0] * WINDOW_S), round(band[1] * WINDOW_S))


@lru_cache(maxsize=8)
def _transform(length: int) -> Floats:
    """Taking off the mean, a Hann taper and the Fourier transform, as one matrix. For so few bins it beats the FFT."""
    hann = np.hanning(length + 1)[:-1]
    waves = np.exp(-2j * np.pi / length * np.outer(np.arange(length), np.arange(_BINS)))
    waves *= (hann * np.sqrt(2 / (length * (hann @ hann))))[:, None]
    return (waves - waves.mean(axis=0)).view(float)
