"""The pattern of a walk: its timing, and each muscle's activity over the stride.

`profiles` are envelopes with one row for each stride and one column for each of `CYCLE_PERCENT`.
"""

import numpy as np

from analysis.features.declaration import Feature
from analysis.signals import Floats

KEY = "walking"


def _feature(name: str, label: str, unit: str, meaning: str, *, logarithmic: bool = False) -> Feature:
    return Feature(name, label, unit, KEY, meaning, logarithmic=logarithmic)


_STRIDE_FEATURES = (
    _feature("stride_time", "Stride time", "s", "Mean time from one heel strike to the same foot's next."),
    Feature(
        "stride_time_cv",
        "Stride-time variability",
        "%",
        KEY,
        "SD of stride time relative to its mean, in steady straight walking; higher in an unsteady gait.",
        logarithmic=True,
        optional=True,
    ),
)
BODY_FEATURES = (
    _feature("cadence", "Cadence", "steps/min", "Steps of both feet in a minute of straight walking."),
    *_STRIDE_FEATURES,
    Feature(
        "step_time_asymmetry",
        "Step-time asymmetry",
        "%",
        KEY,
        "Difference between left and right step time, relative to their mean. Under 10 may be timing error.",
        optional=True,
    ),
)
STEP_TIME = Feature(
    "step_time", "Step time", "s", KEY, "Mean time from the other foot's heel strike to this one's.", optional=True
)
LEG_FEATURES = (*_STRIDE_FEATURES, STEP_TIME)

PROFILE_FEATURES = (
    Feature(
        "profile_mean",
        "Mean activity over the stride",
        "µV",
        KEY,
        "Mean of the rectified EMG over whole strides.",
        amplitude=True,
        logarithmic=True,
    ),
    _feature(
        "profile_modulation",
        "Modulation depth",
        "%",
        "How far activity falls below its peak during the stride; 100 if the muscle falls silent.",
    ),
    _feature(
        "profile_variance_ratio",
        "Stride-to-stride variance ratio",
        "",
        "0 if every stride has the same activation pattern, about 1 if strides have none in common.",
    ),
)
COACTIVATION = _feature(
    "coactivation",
    "Co-activation",
    "%",
    "Share of tibialis and calf activity that is simultaneous (Falconer–Winter index); 0 if they strictly alternate.",
)
ASYMMETRY_FEATURES = (
    _feature(
        "activity_asymmetry",
        "Activity asymmetry",
        "%",
        "Left–right difference in mean activity, relative to the mean of both; electrode placement adds to it.",
    ),
    _feature(
        "profile_asymmetry",
        "Activation-pattern asymmetry",
        "%",
        "Share of activity that left and right have at different moments of their strides, whatever its amplitude.",
    ),
)

FEATURES = (*BODY_FEATURES, STEP_TIME, *PROFILE_FEATURES, COACTIVATION, *ASYMMETRY_FEATURES)

CYCLE_PERCENT = np.arange(101.0)


def variation_percent(values: Floats) -> float:
    return float(100 * values.std(ddof=1) / values.mean())


def modulation_percent(profiles: Floats) -> float:
    mean = profiles.mean(axis=0)
    return float(100 * (1 - mean.min() / mean.max()))


def variance_ratio(profiles: Floats) -> float:
    """The variance between strides at the same moment of the cycle, over the variance of all values."""
    return float(profiles.var(axis=0, ddof=1).mean() / profiles.var(ddof=1))


def coactivation_percent(first: Floats, second: Floats) -> float:
    """Falconer and Winter's index, averaged over the same strides of two muscles.

    Each muscle is scaled to the peak of its mean profile, as a walk holds no maximal contraction to scale by.
    """
    first, second = (profiles / profiles.mean(axis=0).max() for profiles in (first, second))
    return float(np.mean(200 * np.trapezoid(np.minimum(first, second)) / np.trapezoid(first + second)))
