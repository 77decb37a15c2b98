"""Coherence and phase locking between two rectified muscles, after Santos et al.

Both read higher on a shorter signal, even for unrelated muscles. The paper takes them over whole contractions;
here they are taken over epochs of one length, so that chance is the same for everyone.
"""

from functools import cache

import numpy as np
from scipy import fft, signal

from analysis import kernels
from analysis.features.contractions.coupling import BANDS_HZ
from analysis.signals import Floats

EPOCH_S = 2.048
SEGMENT_S = 0.512
CURVE_UP_TO_HZ = 100
LOCKING_HZ = tuple(centre for low, high in BANDS_HZ.values() for centre in range(low, high + 1))
LOCKING_HALF_WIDTH_HZ = 2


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
        narrow = kernels.narrow_bands.filtered(first + 1j * second, _filter_bank(rate_hz))
        spectra = fft.fft(narrow)
        spectra *= hilbert_response
        factors.append(kernels.narrow_bands.locking_factors(narrow, fft.ifft(spectra, overwrite_x=True)))
    return np.array(factors)


@cache
def _filter_bank(rate_hz: float) -> Floats:
    """For each band, the two sections of a Butterworth band-pass of order 2."""
    bands_hz = [(centre - LOCKING_HALF_WIDTH_HZ, centre + LOCKING_HALF_WIDTH_HZ) for centre in LOCKING_HZ]
    return np.array([signal.butter(2, band_hz, "bandpass", fs=rate_hz, output="sos") for band_hz in bands_hz])
