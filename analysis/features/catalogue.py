"""Every feature that an analysis can give, by name."""

from collections.abc import Mapping

from analysis.features.amplitude_spectrum import definitions as gait
from analysis.features.contractions import central as general
from analysis.features.contractions import complexity, coupling
from analysis.features.declaration import Feature
from analysis.features.fractional_prediction import definitions as flp
from analysis.features.interference import definitions as interference
from analysis.features.motor_inputs import definitions as medication
from analysis.features.tremor import definitions as tremor
from analysis.features.walking import definitions as walking
from analysis.features.wavelet import definitions as wavelet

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
