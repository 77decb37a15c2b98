"""Coherence and phase locking between two rectified muscles, after Santos et al.

Both read higher on a shorter signal, even for unrelated muscles. The paper takes them over whole contractions;
here they are taken over epochs of one length, so that chance is the same for everyone.
"""

from functools import cache

import numpy as np
from scipy import fft, signal

from analysis.features.declaration import Feature
from analysis.signals import Floats

FAMILY = "coupling"

EPOCH_S = 2.048
SEGMENT_S = 0.512
BANDS_HZ = {"alpha": (8, 12), "beta": (15, 30)}
LOCKING_HZ = tuple(centre for low, high in BANDS_HZ.values() for centre in range(low, high + 1))
LOCKING_HALF_WIDTH_HZ = 2
LOCKING_ORDER = 2
CURVE_UP_TO_HZ = 100
_BATCH = 16
"""Epochs filtered at once: few enough to stay in the processor's cache."""

_MEASURES = (
    ("coherence", "Coherence", "Drive that the two muscles share, from 0 to 1; unrelated muscles give about 0.15."),
    (
        "phase_locking",
        "Phase locking",
        "How steadily the two muscles' rhythms keep in step, from 0 to 1; unrelated muscles give about 0.27.",
    ),
)

FEATURES = tuple(
    Feature(f"{name}_{band}", f"{label}, {low} to {high} Hz", "", FAMILY, meaning)
    for name, label, meaning in _MEASURES
    for band, (low, high) in BANDS_HZ.items()
)


def coupling_of(epochs: Floats, *, rate_hz: float) -> tuple[dict[str, float], dict[str, Floats]]:
    """The band means by name, and both curves. `epochs` is filtered EMG, shaped (2 muscles, epochs, samples)."""
    rectified = np.abs(epochs)
    rectified -= rectified.mean(axis=-1, keepdims=True)
    batches = np.array_split(rectified, range(_BATCH, epochs.shape[1], _BATCH), axis=1)
    curves = {
        "coherence": coherence(rectified, rate_hz=rate_hz),
        "phase_locking": (
            np.array(LOCKING_HZ, dtype=float),
            np.concatenate([phase_locking(batch, rate_hz=rate_hz) for batch in batches]),
        ),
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
    factors = []
    for centre_hz in LOCKING_HZ:
        sections = _narrow_band(centre_hz, rate_hz)
        # Both passes start from rest. Padding would set both muscles ringing at the edge, in step.
        narrow = signal.sosfilt(sections, signal.sosfilt(sections, epochs)[..., ::-1])[..., ::-1]
        (a, b), (a_late, b_late) = narrow, _hilbert_transform(narrow)
        cosine, sine = a * b + a_late * b_late, a_late * b - a * b_late
        size = np.sqrt(cosine * cosine + sine * sine)
        factors.append(np.hypot((cosine / size).mean(axis=-1), (sine / size).mean(axis=-1)))
    return np.column_stack(factors)


@cache
def _narrow_band(centre_hz: float, rate_hz: float) -> Floats:
    band_hz = (centre_hz - LOCKING_HALF_WIDTH_HZ, centre_hz + LOCKING_HALF_WIDTH_HZ)
    return signal.butter(LOCKING_ORDER, band_hz, "bandpass", fs=rate_hz, output="sos")


def _hilbert_transform(samples: Floats) -> Floats:
    """The imaginary part of `scipy.signal.hilbert`, from real transforms at half the cost."""
    return fft.irfft(-1j * fft.rfft(samples), samples.shape[-1])
