"""The timing of a walk, and each muscle's activity over the stride."""

from analysis.features.family import Family
from analysis.features.walking import definitions, measuring
from analysis.sensors.accelerometer import ACCELEROMETER
from analysis.sensors.emg import EMG
from analysis.sensors.foot_force import FOOT_FORCE

WALKING = Family(
    key=definitions.KEY,
    title="Gait pattern",
    version=1,
    sensors=(
        EMG,
        ACCELEROMETER,
        FOOT_FORCE,
    ),
    segments=(
        "steps",
        "bursts",
    ),
    features=definitions.FEATURES,
    measure=measuring.measure,
)
