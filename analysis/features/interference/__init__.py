"""The interference pattern of a contracting muscle."""

from analysis.features.family import Family
from analysis.features.interference import definitions, measuring
from analysis.sensors.emg import EMG

INTERFERENCE = Family(
    key=definitions.KEY,
    title="Interference pattern",
    version=1,
    sensors=(EMG,),
    features=definitions.FEATURES,
    measure=measuring.measure,
)
