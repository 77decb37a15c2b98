"""Amplitude, shape and spectrum of the EMG, after Kugler et al."""

from analysis.features.amplitude_spectrum import definitions, measuring
from analysis.features.family import Family
from analysis.sensors.emg import EMG

AMPLITUDE_SPECTRUM = Family(
    key=definitions.KEY,
    title="Amplitude and spectrum",
    version=1,
    sensors=(EMG,),
    segments=(
        "steps",
        "bursts",
    ),
    features=definitions.FEATURES,
    measure=measuring.measure,
)
