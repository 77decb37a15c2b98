"""Wavelet energies and cepstra inside bursts, after Bengacemi et al."""

from analysis.features.family import Family
from analysis.features.wavelet import definitions, measuring
from analysis.sensors.emg import EMG

WAVELET = Family(
    key=definitions.KEY,
    title="Wavelet energies",
    version=1,
    sensors=(EMG,),
    segments=("bursts",),
    features=definitions.FEATURES,
    measure=measuring.measure,
)
