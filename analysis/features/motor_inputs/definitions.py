"""The four features of Rissanen et al., "EMG and acceleration signal analysis for quantifying the effects of
medication in Parkinson's disease". Each is a mean over epochs of a detrended signal at `RATE_HZ`.

The paper gives no embedding, radius or tolerance; those below are ours.
"""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from analysis import kernels
from analysis.features.declaration import Feature
from analysis.sensors.accelerometer import ACCELEROMETER
from analysis.signals import Floats

KEY = "medication"

RATE_HZ = 1000.0
EPOCH_S = 2.048
EPOCH_OVERLAP = 0.75
RECURRENCE_DIMENSION = 6
RECURRENCE_DELAY_S = 0.003
RECURRENCE_RADIUS_SD = 1.0
ENTROPY_DIMENSION = 2
ENTROPY_TOLERANCE_SD = 0.2

KURTOSIS = Feature(
    "epoch_kurtosis", "EMG kurtosis", "", KEY, "Spikiness; 3 for Gaussian noise, more as motor units fire together."
)
RECURRENCE = Feature(
    "recurrence_rate", "EMG recurrence rate", "%", KEY, "How much the EMG repeats itself; grows with grouped firing."
)
RMS = Feature(
    "acceleration_rms",
    "Acceleration RMS",
    ACCELEROMETER.unit,
    KEY,
    "Size of the limb's shaking above 2 Hz.",
    amplitude=True,
    logarithmic=True,
)
ENTROPY = Feature(
    "acceleration_sample_entropy",
    "Acceleration sample entropy",
    "",
    KEY,
    "Irregularity of the limb's shaking; low for a slow, regular tremor.",
)

EMG_FEATURES = (KURTOSIS, RECURRENCE)
ACCELERATION_FEATURES = (RMS, ENTROPY)
FEATURES = (*EMG_FEATURES, *ACCELERATION_FEATURES)


def epochs_of(samples: Floats, *, rate_hz: float = RATE_HZ) -> Floats:
    """Overlapping epochs, one to a row."""
    length = min(len(samples), round(EPOCH_S * rate_hz))
    return sliding_window_view(samples, length)[:: round(length * (1 - EPOCH_OVERLAP))]


def mean_kurtosis(epochs: Floats) -> float:
    squared = (epochs - epochs.mean(axis=1, keepdims=True)) ** 2
    return float(np.mean((squared * squared).mean(axis=1) / squared.mean(axis=1) ** 2))


def mean_recurrence_rate(epochs: Floats) -> float:
    delay = round(RECURRENCE_DELAY_S * RATE_HZ)
    rates = [
        kernels.recurrence.recurrence_rate(
            epoch, dimension=RECURRENCE_DIMENSION, delay=delay, radius=RECURRENCE_RADIUS_SD * epoch.std()
        )
        for epoch in epochs
    ]
    return float(np.mean(rates))


def mean_rms(epochs: Floats) -> float:
    return float(np.sqrt((epochs * epochs).mean(axis=1)).mean())


def mean_sample_entropy(epochs: Floats) -> float:
    entropies = [
        kernels.entropy.sample_entropy(epoch, dimension=ENTROPY_DIMENSION, tolerance=ENTROPY_TOLERANCE_SD * epoch.std())
        for epoch in epochs
    ]
    return float(np.mean(entropies))
