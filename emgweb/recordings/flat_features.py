"""An analysis's features under keys that mean the same in every recording."""

from collections import defaultdict
from statistics import fmean
from typing import NamedTuple

from analysis.features.catalogue import FAMILIES, FEATURES
from analysis.results import Results, Source


class FeatureKey(NamedTuple):
    kind: str
    place: str
    """Empty where unknown, like `side`."""
    side: str
    name: str
    version: int = 1
    """Of the feature's family, so that values of different versions never meet. The first is not written."""

    @classmethod
    def of(cls, source: Source, name: str) -> "FeatureKey":
        """Of the version that is computed today."""
        version = FAMILIES[FEATURES[name].family].version if name in FEATURES else 1
        return cls(source.kind, source.place or "", source.side or "", name, version)

    @classmethod
    def parse(cls, text: str) -> "FeatureKey":
        kind, place, side, name, *version = text.split(":")
        return cls(kind, place, side, name, *map(int, version))

    @property
    def is_current(self) -> bool:
        return self.name in FEATURES and self.version == FAMILIES[FEATURES[self.name].family].version

    def __str__(self) -> str:
        return ":".join(map(str, self if self.version > 1 else self[:-1]))


def flat_features(results: Results) -> dict[str, float]:
    """Sensors that share a place and side are averaged."""
    values = defaultdict(list)
    for source, name, value in results.usable_values():
        version = results.version_of(FEATURES[name].family) if name in FEATURES else 1
        values[str(FeatureKey.of(source, name)._replace(version=version))].append(value)
    return {key: fmean(each) for key, each in values.items()}
