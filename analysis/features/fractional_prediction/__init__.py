"""Fractional linear prediction, after Ravier et al."""

from analysis.features.family import Family
from analysis.features.fractional_prediction import definitions, measuring
from analysis.sensors.emg import EMG

FRACTIONAL_PREDICTION = Family(
    key=definitions.KEY,
    title="Fractional linear prediction",
    version=1,
    sensors=(EMG,),
    features=definitions.FEATURES,
    measure=measuring.measure,
)
