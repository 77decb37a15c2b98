"""Coherence and phase locking between two rectified muscles, after Santos et al.

Both read higher on a shorter signal, even for unrelated muscles. The paper takes them over whole contractions;
here they are taken over epochs of one length, so that chance is the same for everyone.
"""

from functools import cache

import numpy as np
from numba import njit
from numpy.typing import NDArray
from scipy import fft, signal

from analysis.features.contractions.coupling import BANDS_HZ
from analysis.signals import Floats

EPOCH_S = 2.048
SEGMENT_S = 0.512
CURVE_UP_TO_HZ = 100
LOCKING_HZ = tuple(centre for low, high in BANDS_HZ.values() for centre in range(low, high + 1))
LOCKING_HALF_WIDTH_HZ = 2

Packed = NDArray[np.complex128]
"""Two muscles as the real and imaginary parts of one signal. A real filter treats both at once, and mixes nothing."""


def coupling_of(epochs: Floats, *, rate_hz: float) -> tuple[dict[str, float], dict[str, Floats]]:
    """The band means by name, and both curves. `epochs` is filtered EMG, shaped (2 muscles, epochs, samples)."""
    rectified = np.abs(epochs)
    rectified -= rectified.mean(axis=-1, keepdims=True)
    # Once packed, one muscle in µV would otherwise drown another in V with its rounding errors.
    rectified /= rectified.std(axis=-1, keepdims=True)
    curves = {
        "coherence": coherence(rectified, rate_hz=rate_hz),
        "phase_locking": (np.array(LOCKING_HZ, dtype=float), phase_locking(rectified, rate_hz=rate_hz)),
    }
    values: dict[str, float] = {}
    series: dict[str, Floats] = {}
    for name, (frequencies_hz, by_epoch) in curves.items():
        curve = by_epoch.mean(axis=0)
        series |= {name: curve, f"{name}_hz": frequencies_hz}
        for band, (low_hz, high_hz) in BANDS_HZ.items():
            values[f"{name}_{band}"] = float(curve[(frequencies_hz >= low_hz) & (frequencies_hz <= high_hz)].mean())
    return values, series


def coherence(epochs: Floats, *, rate_hz: float) -> tuple[Floats, Floats]:
    """Frequencies, and each epoch's magnitude-squared coherence by Welch's method with half overlap."""
    length = round(SEGMENT_S * rate_hz)
    segments = np.lib.stride_tricks.sliding_window_view(epochs, length, axis=-1)[..., :: length // 2, :]
    segments = (segments - segments.mean(axis=-1, keepdims=True)) * signal.get_window("hann", length)
    frequencies_hz = fft.rfftfreq(length, 1 / rate_hz)
    kept = (frequencies_hz > 0) & (frequencies_hz <= CURVE_UP_TO_HZ)
    spectra = fft.rfft(segments)[..., kept]
    shared = np.abs((spectra[0] * spectra[1].conj()).sum(axis=-2)) ** 2
    return frequencies_hz[kept], shared / (np.abs(spectra) ** 2).sum(axis=-2).prod(axis=0)


def phase_locking(epochs: Floats, *, rate_hz: float) -> Floats:
    """The phase-locking factor of each epoch (rows) at each of `LOCKING_HZ` (columns). Epochs have no mean."""
    hilbert_response = fft.fft(signal.hilbert(signal.unit_impulse(epochs.shape[-1])).imag)
    factors = []
    for first, second in zip(*epochs, strict=True):
        narrow = _narrow_bands(first + 1j * second, _filter_bank(rate_hz))
        spectra = fft.fft(narrow)
        spectra *= hilbert_response
        factors.append(_locking_factors(narrow, fft.ifft(spectra, overwrite_x=True)))
    return np.array(factors)


@cache
def _filter_bank(rate_hz: float) -> Floats:
    """For each band, the two sections of a Butterworth band-pass of order 2."""
    bands_hz = [(centre - LOCKING_HALF_WIDTH_HZ, centre + LOCKING_HALF_WIDTH_HZ) for centre in LOCKING_HZ]
    return np.array([signal.butter(2, band_hz, "bandpass", fs=rate_hz, output="sos") for band_hz in bands_hz])


@njit(cache=True, nogil=True)
def _narrow_bands(samples: Packed, bank: Floats) -> Packed:
    """`sosfilt` forwards and backwards, one band to a row.

    Both passes start from rest. Padding would set both muscles ringing at the edge, in step.
    """
    narrow = np.empty((len(bank), len(samples)), np.complex128)
    for band in range(len(bank)):
        _filter(samples, narrow[band], bank[band])
        _filter(narrow[band, ::-1], narrow[band, ::-1], bank[band])
    return narrow


@njit(cache=True, nogil=True)
def _filter(samples: Packed, out: Packed, sections: Floats) -> None:
    b0, b1, b2, _, a1, a2 = sections[0]
    d0, d1, d2, _, c1, c2 = sections[1]
    p = q = r = s = 0j
    for time in range(len(samples)):
        x = samples[time]
        y = _scaled(b0, x) + p
        p, q = _scaled(b1, x) + q - _scaled(a1, y), _scaled(b2, x) - _scaled(a2, y)
        z = _scaled(d0, y) + r
        r, s = _scaled(d1, y) + s - _scaled(c1, z), _scaled(d2, y) - _scaled(c2, z)
        out[time] = z


@njit(cache=True, nogil=True)
def _scaled(factor: float, value: complex) -> complex:
    """numba would make `factor * value` a full complex product."""
    return complex(factor * value.real, factor * value.imag)


@njit(cache=True, nogil=True, error_model="numpy")
def _locking_factors(narrow: Packed, hilbert: Packed) -> Floats:
    """For each row, the length of the mean unit vector of the phase difference, without taking an angle."""
    factors = np.empty(len(narrow))
    for band in range(len(narrow)):
        total = 0j
        for time in range(narrow.shape[1]):
            now, late = narrow[band, time], hilbert[band, time]
            turn = complex(now.real, late.real) * complex(now.imag, -late.imag)
            total += _scaled(1 / np.sqrt(turn.real**2 + turn.imag**2), turn)
        factors[band] = abs(total) / narrow.shape[1]
    return factors
