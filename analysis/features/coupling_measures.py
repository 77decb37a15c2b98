"""Coherence and phase locking between two rectified muscles, after Santos et al.

Both read higher on a shorter signal, even for unrelated muscles. The paper takes them over whole contractions;
here they are taken over epochs of one length, so that chance is the same for everyone.
"""

from functools import cache

import numpy as np
from numba import njit
from scipy import fft, signal

from analysis.features.coupling import BANDS_HZ
from analysis.signals import Floats

EPOCH_S = 2.048
SEGMENT_S = 0.512
CURVE_UP_TO_HZ = 100
LOCKING_HZ = tuple(centre for low, high in BANDS_HZ.values() for centre in range(low, high + 1))
LOCKING_HALF_WIDTH_HZ = 2
LOCKING_ORDER = 2


def coupling_of(epochs: Floats, *, rate_hz: float) -> tuple[dict[str, float], dict[str, Floats]]:
    """The band means by name, and both curves. `epochs` is filtered EMG, shaped (2 muscles, epochs, samples)."""
    rectified = np.abs(epochs)
    rectified -= rectified.mean(axis=-1, keepdims=True)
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
    bank = _filter_bank(rate_hz)
    factors = []
    for first, second in zip(*epochs, strict=True):
        a, b = _narrow_bands(first, bank), _narrow_bands(second, bank)
        factors.append(_locking_factors(a, _hilbert_transform(a), b, _hilbert_transform(b)))
    return np.array(factors)


@cache
def _filter_bank(rate_hz: float) -> Floats:
    """Second-order sections, shaped (section, coefficient, band)."""
    bands_hz = [(centre - LOCKING_HALF_WIDTH_HZ, centre + LOCKING_HALF_WIDTH_HZ) for centre in LOCKING_HZ]
    return np.dstack([signal.butter(LOCKING_ORDER, band, "bandpass", fs=rate_hz, output="sos") for band in bands_hz])


@njit(cache=True, nogil=True)
def _narrow_bands(samples: Floats, bank: Floats) -> Floats:
    """`sosfilt` forwards and backwards, one band to a column. The bands advance together, to hide each one's latency.

    Both passes start from rest. Padding would set both muscles ringing at the edge, in step.
    """
    length, bands = len(samples), bank.shape[2]
    narrow = np.empty((length, bands))
    for time in range(length):
        narrow[time] = samples[time]
    for start, stop, step in ((0, length, 1), (length - 1, -1, -1)):
        for section in bank:
            b0, b1, b2, a1, a2 = section[0], section[1], section[2], section[4], section[5]
            near, far = np.zeros(bands), np.zeros(bands)
            for time in range(start, stop, step):
                row = narrow[time]
                for band in range(bands):
                    x = row[band]
                    y = b0[band] * x + near[band]
                    near[band] = b1[band] * x - a1[band] * y + far[band]
                    far[band] = b2[band] * x - a2[band] * y
                    row[band] = y
    return narrow


def _hilbert_transform(columns: Floats) -> Floats:
    """The imaginary part of `scipy.signal.hilbert`, from real transforms at half the cost."""
    spectra = fft.rfft(columns, axis=0)
    spectra *= -1j
    return fft.irfft(spectra, len(columns), axis=0)


@njit(cache=True, nogil=True, error_model="numpy")
def _locking_factors(a: Floats, a_late: Floats, b: Floats, b_late: Floats) -> Floats:
    """For each column, the length of the mean unit vector of the phase difference, without taking an angle."""
    length, bands = a.shape
    cosines, sines = np.zeros(bands), np.zeros(bands)
    for time in range(length):
        for band in range(bands):
            cosine = a[time, band] * b[time, band] + a_late[time, band] * b_late[time, band]
            sine = a_late[time, band] * b[time, band] - a[time, band] * b_late[time, band]
            size = np.sqrt(cosine * cosine + sine * sine)
            cosines[band] += cosine / size
            sines[band] += sine / size
    return np.hypot(cosines, sines) / length
