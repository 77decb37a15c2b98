"""Tremor in acceleration and in the EMG's envelope."""

from analysis.features.family import Family
from analysis.features.tremor import definitions, measuring
from analysis.sensors.accelerometer import ACCELEROMETER
from analysis.sensors.emg import EMG

TREMOR = Family(
    key=definitions.KEY,
    title="Tremor",
    version=1,
    sensors=(
        EMG,
        ACCELEROMETER,
    ),
    features=definitions.FEATURES,
    measure=measuring.measure,
)
