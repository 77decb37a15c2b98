"""The phases of a stride, and the shape of the force during a stance.

`curves` have one row for each stance and one column for each of `STANCE_PERCENT`, in percent of the foot's mean force
over these stances. That makes them independent of gain and body weight.
"""

import numpy as np

from analysis.features.declaration import Feature
from analysis.signals import Floats

KEY = "stance"
STANCE_PERCENT = np.arange(101.0)

_EARLY, _MIDDLE, _LATE = slice(0, 41), slice(40, 61), slice(60, 101)


def _feature(name: str, label: str, unit: str, meaning: str, *, logarithmic: bool = False) -> Feature:
    return Feature(name, label, unit, KEY, meaning, logarithmic=logarithmic)


PHASE_FEATURES = (
    _feature("stance_time", "Stance time", "s", "Median time from heel strike to toe-off."),
    _feature("swing_time", "Swing time", "s", "Median time from toe-off to the same foot's next heel strike."),
    _feature("swing_share", "Swing phase", "%", "Median share of the stride in which the foot is in the air."),
    _feature(
        "stance_time_cv",
        "Stance-time variability",
        "%",
        "SD of stance time relative to its mean, in steady straight walking.",
        logarithmic=True,
    ),
    _feature(
        "swing_time_cv",
        "Swing-time variability",
        "%",
        "SD of swing time relative to its mean, in steady straight walking.",
        logarithmic=True,
    ),
)
CURVE_FEATURES = (
    _feature(
        "loading_peak",
        "Force at weight acceptance",
        "%",
        "Greatest force in the first 40% of the stance, relative to the stance's mean force.",
    ),
    _feature(
        "midstance_force",
        "Force in mid-stance",
        "%",
        "Mean force from 40 to 60% of the stance, relative to the stance's mean force; higher in a flat, slow gait.",
    ),
    _feature(
        "push_off_peak",
        "Force at push-off",
        "%",
        "Greatest force in the last 40% of the stance, relative to the stance's mean force.",
    ),
    _feature(
        "loading_time",
        "Loading time",
        "%",
        "Share of the stance that passes from heel strike until the force reaches its mean.",
    ),
    _feature(
        "unloading_time",
        "Unloading time",
        "%",
        "Share of the stance that remains once the force has last fallen below its mean.",
    ),
    _feature(
        "force_curve_variability",
        "Force-curve variability",
        "%",
        "Median RMS distance of a stance's force curve from the foot's median curve, relative to the mean force.",
        logarithmic=True,
    ),
)
FOOT_FEATURES = (*PHASE_FEATURES, *CURVE_FEATURES)
BOTH_FEET_FEATURES = (
    _feature("double_support", "Double support", "%", "Median share of the stride with both feet on the ground."),
    _feature(
        "double_support_sd",
        "Double-support variability",
        "%",
        "Robust SD, from stride to stride, of the share with both feet on the ground.",
        logarithmic=True,
    ),
    _feature(
        "step_phase_sd",
        "Step-phase variability",
        "%",
        "SD of the moment of the stride at which the other foot lands; higher where the legs are poorly coordinated.",
        logarithmic=True,
    ),
    _feature(
        "swing_time_asymmetry",
        "Swing-time asymmetry",
        "%",
        "Difference between left and right swing time, relative to their mean.",
    ),
    _feature(
        "force_curve_asymmetry",
        "Force-curve asymmetry",
        "%",
        "Share of the force that left and right bear at different moments of their stances, whatever its size.",
        logarithmic=True,
    ),
)
PEAK_FORCE = Feature(
    "peak_force",
    "Peak force",
    "N",
    KEY,
    "Median of each stance's greatest force. It follows body weight and the insole's calibration, so no model uses it.",
    amplitude=True,
    modelled=False,
)

FEATURES = (*FOOT_FEATURES, *BOTH_FEET_FEATURES, PEAK_FORCE)


def curve_features(curves: Floats) -> dict[str, float]:
    """Each is the median over the stances, so that a turn or a stumble moves none."""
    own = 100 * curves / curves.mean(axis=1, keepdims=True)
    each = {
        "loading_peak": own[:, _EARLY].max(axis=1),
        "midstance_force": own[:, _MIDDLE].mean(axis=1),
        "push_off_peak": own[:, _LATE].max(axis=1),
        "loading_time": _first_at_mean(own),
        "unloading_time": _first_at_mean(own[:, ::-1]),
        "force_curve_variability": np.sqrt(np.mean((curves - np.median(curves, axis=0)) ** 2, axis=1)),
    }
    return {name: float(np.median(values)) for name, values in each.items()}


def _first_at_mean(curves: Floats) -> Floats:
    rows, after = np.arange(len(curves)), np.argmax(curves >= 100, axis=1).clip(1)
    low, high = curves[rows, after - 1], curves[rows, after]
    return after - np.divide(high - 100, high - low, out=np.zeros(len(curves)), where=high > low)
