"""The inputs of the motor index of Rissanen et al."""

from analysis.features.family import Family
from analysis.features.motor_inputs import definitions, measuring
from analysis.sensors.accelerometer import ACCELEROMETER
from analysis.sensors.emg import EMG

MOTOR_INPUTS = Family(
    key=definitions.KEY,
    title="Motor index inputs",
    version=1,
    sensors=(
        EMG,
        ACCELEROMETER,
    ),
    features=definitions.FEATURES,
    measure=measuring.measure,
)
