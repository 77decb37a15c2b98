"""Every feature that an analysis can give. A new family is a package here and an entry in the table."""

from collections.abc import Iterable, Mapping

from analysis.features.amplitude_spectrum import AMPLITUDE_SPECTRUM
from analysis.features.contractions import CENTRAL, COMPLEXITY, COUPLING
from analysis.features.declaration import Feature
from analysis.features.family import Family
from analysis.features.fractional_prediction import FRACTIONAL_PREDICTION
from analysis.features.interference import INTERFERENCE
from analysis.features.motor_inputs import MOTOR_INPUTS
from analysis.features.movement import MOVEMENT
from analysis.features.stance import STANCE
from analysis.features.tremor import TREMOR
from analysis.features.walking import WALKING
from analysis.features.wavelet import WAVELET
from analysis.results import SHARED_VERSION, Results
from analysis.sensors.declaration import SensorKind
from analysis.tasks import Task

FAMILIES: Mapping[str, Family] = {
    family.key: family
    for family in (
        AMPLITUDE_SPECTRUM,
        WALKING,
        STANCE,
        TREMOR,
        MOVEMENT,
        MOTOR_INPUTS,
        WAVELET,
        FRACTIONAL_PREDICTION,
        COMPLEXITY,
        COUPLING,
        CENTRAL,
        INTERFERENCE,
    )
}
FEATURES: Mapping[str, Feature] = {feature.name: feature for each in FAMILIES.values() for feature in each.features}


def families_of(task: Task) -> list[Family]:
    return [FAMILIES[key] for key in task.declared.families]


def kinds_measured_in(task: Task) -> list[SensorKind]:
    return list(dict.fromkeys(kind for family in families_of(task) for kind in family.sensors))


def current_versions(families: Iterable[str]) -> dict[str, int]:
    return {key: FAMILIES[key].version for key in families if key in FAMILIES}


def is_outdated(results: Results) -> bool:
    """Whether analysing the recording again would give other numbers, or more."""
    names = {name for source in results.sources for name in source.features}
    measured = {*results.family_versions, *(FEATURES[name].family for name in names & FEATURES.keys())}
    kinds = {sensor.kind for sensor in results.sensors}
    return results.feature_version != SHARED_VERSION or any(
        results.version_of(family.key) != family.version
        if family.key in measured
        else any(kind.key in kinds for kind in family.sensors)
        for family in families_of(results.task)
    )
