"""Every feature that an analysis can give, by name."""

from collections.abc import Mapping

from analysis.features import (
    complexity,
    coupling,
    flp,
    gait,
    general,
    interference,
    medication,
    tremor,
    walking,
    wavelet,
)
from analysis.features.declaration import Feature

_TITLED_MODULES = (
    (gait, "Amplitude and spectrum"),
    (walking, "Gait pattern"),
    (tremor, "Tremor"),
    (medication, "Motor index inputs"),
    (wavelet, "Wavelet energies"),
    (flp, "Fractional linear prediction"),
    (complexity, "Complexity"),
    (coupling, "Coupling between muscles"),
    (general, "Central 2 s"),
    (interference, "Interference pattern"),
)

FAMILIES: Mapping[str, str] = {module.FAMILY: title for module, title in _TITLED_MODULES}
FEATURES: Mapping[str, Feature] = {
    feature.name: feature for module, _ in _TITLED_MODULES for feature in module.FEATURES
}
