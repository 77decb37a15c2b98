"""How a limb moves at rest, in a posture and in action, whatever the sensor's orientation and rate."""

from analysis.features.family import Family
from analysis.features.movement import definitions, measuring
from analysis.sensors.accelerometer import ACCELEROMETER
from analysis.sensors.gyroscope import GYROSCOPE

MOVEMENT = Family(
    key=definitions.KEY,
    title="Movement",
    version=1,
    sensors=(ACCELEROMETER, GYROSCOPE),
    features=definitions.FEATURES,
    measure=measuring.measure,
)
