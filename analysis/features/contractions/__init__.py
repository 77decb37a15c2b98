"""The three families of Santos et al., which share each muscle's contractions."""

from analysis.features.contractions import central, complexity, coupling, measuring
from analysis.features.family import Family
from analysis.sensors.emg import EMG

COMPLEXITY = Family(
    key=complexity.KEY,
    title="Complexity",
    version=1,
    sensors=(EMG,),
    segments=("bursts",),
    features=complexity.FEATURES,
    measure=measuring.measure_complexity,
)
COUPLING = Family(
    key=coupling.KEY,
    title="Coupling between muscles",
    version=1,
    sensors=(EMG,),
    segments=("bursts",),
    features=coupling.FEATURES,
    measure=measuring.measure_coupling,
)
CENTRAL = Family(
    key=central.KEY,
    title="Central 2 s",
    version=1,
    sensors=(EMG,),
    segments=("bursts",),
    features=central.FEATURES,
    measure=measuring.measure_central,
)
