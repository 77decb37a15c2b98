"""An analysis's features under keys that mean the same in every recording."""

from collections import defaultdict
from statistics import fmean
from typing import NamedTuple

from analysis.results import Results, Source


class FeatureKey(NamedTuple):
    kind: str
    place: str
    """Empty where unknown, like `side`."""
    side: str
    name: str

    @classmethod
    def of(cls, source: Source, name: str) -> "FeatureKey":
        return cls(source.kind, source.place or "", source.side or "", name)

    @classmethod
    def parse(cls, text: str) -> "FeatureKey":
        return cls(*text.split(":"))

    def __str__(self) -> str:
        return ":".join(self)


def flat_features(results: Results) -> dict[str, float]:
    """Sensors that share a place and side are averaged."""
    values = defaultdict(list)
    for source, name, value in results.usable_values():
        values[str(FeatureKey.of(source, name))].append(value)
    return {key: fmean(each) for key, each in values.items()}
