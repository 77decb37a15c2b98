"""The eight EMG features of Kugler et al., "Automatic recognition of Parkinson's disease using surface
electromyography during standardized gait tests".

The paper names no spectral estimator. Ours is Welch's, over 250 ms, and evenly weighted around a step.
"""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from analysis.features.declaration import Feature
from analysis.features.spectrum import Spectrum
from analysis.signals import Floats

KEY = "gait"


def _amplitude(name: str, label: str, unit: str, meaning: str) -> Feature:
    return Feature(name, label, unit, KEY, meaning, amplitude=True, logarithmic=True)


WINDOW_FEATURES = (
    _amplitude("variance", "Variance", "µV²", "Spread of the signal; grows with the strength of the contraction."),
    Feature("skewness", "Skewness", "", KEY, "Imbalance between positive and negative peaks; 0 if there is none."),
    Feature("kurtosis", "Kurtosis", "", KEY, "Spikiness; 3 for Gaussian noise.", logarithmic=True),
    _amplitude("rms", "RMS", "µV", "Typical amplitude."),
    Feature("dominant_frequency", "Dominant frequency", "Hz", KEY, "Frequency with the most power."),
    Feature("mean_frequency", "Mean frequency", "Hz", KEY, "Centre of gravity of the power spectrum."),
    Feature("median_frequency", "Median frequency", "Hz", KEY, "Frequency that halves the power."),
    _amplitude("total_power", "Total power", "µV²", "Area under the power spectrum."),
)

STEP_FEATURES = tuple(
    derived
    for feature in WINDOW_FEATURES
    for derived in (
        replace(feature, name=f"step_{feature.name}_mean", label=f"{feature.label}, mean over steps"),
        replace(
            feature,
            name=f"step_{feature.name}_sd",
            label=f"{feature.label}, SD over steps",
            meaning="How much it changes from step to step.",
        ),
    )
)


FEATURES = (*WINDOW_FEATURES, *STEP_FEATURES)


def window_features(
    windows: Floats, *, rate_hz: float, estimator: Callable[..., Spectrum] = Spectrum.welch
) -> dict[str, Floats]:
    """Each of the eight features for each row."""
    centred = windows - windows.mean(axis=-1, keepdims=True)
    squared = centred * centred
    variance = squared.mean(axis=-1)
    spectrum = estimator(windows, rate_hz=rate_hz, segment_s=0.25)
    return {
        "variance": variance,
        "skewness": (squared * centred).mean(axis=-1) / variance**1.5,
        "kurtosis": (squared * squared).mean(axis=-1) / variance**2,
        "rms": np.sqrt((windows * windows).mean(axis=-1)),
        "dominant_frequency": spectrum.dominant_hz(),
        "mean_frequency": spectrum.mean_hz(),
        "median_frequency": spectrum.quantile_hz(0.5),
        "total_power": spectrum.power(),
    }


def step_features(windows: Floats, *, rate_hz: float) -> dict[str, float]:
    """Mean and sample SD of each feature over the rows."""
    summary = {}
    for name, values in window_features(windows, rate_hz=rate_hz, estimator=Spectrum.evenly_weighted).items():
        summary[f"step_{name}_mean"] = float(values.mean())
        summary[f"step_{name}_sd"] = float(values.std(ddof=1))
    return summary
