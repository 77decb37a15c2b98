"""Every feature that an analysis can give, by name."""

from collections.abc import Mapping

from analysis.features import gait
from analysis.features.declaration import Feature

FAMILIES: Mapping[str, str] = {
    gait.FAMILY: "Amplitude and spectrum",
}

FEATURES: Mapping[str, Feature] = {
    feature.name: feature
    for declared in (
        gait.WINDOW_FEATURES,
        gait.STEP_FEATURES,
    )
    for feature in declared
}
