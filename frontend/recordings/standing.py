"""What lies outside the controls' range, furthest first."""

from collections.abc import Sequence
from dataclasses import dataclass

from analysis.features.catalogue import FEATURES
from analysis.features.declaration import Feature
from analysis.results import Results, Source
from analysis.scoring.cohort.ranges import COVERAGE, FEWEST_CONTROLS, Position, Range
from emgweb.recordings.flat_features import FeatureKey
from emgweb.reports.control_range import ControlRanges
from emgweb.scoring.models import Model


@dataclass(frozen=True)
class Compared:
    source: Source
    value: float
    range: Range

    @property
    def position(self) -> Position:
        return self.range.position(self.value)

    @property
    def offset(self) -> float:
        return self.range.offset(self.value)

    @property
    def percent(self) -> int:
        """Along a strip on which the range runs from 35 to 65."""
        return round(50 + 15 * min(3, max(-3, self.offset)))


@dataclass(frozen=True, kw_only=True)
class Standing:
    controls: int
    compared: int
    outside: int
    features: Sequence[tuple[Feature, Sequence[Compared]]]
    """Those with a value outside, and these values."""
    reference: Model | None
    fewest_controls: int = FEWEST_CONTROLS

    @classmethod
    def of(cls, results: Results, ranges: ControlRanges) -> "Standing":
        compared = [
            (FEATURES[name], Compared(source, value, found))
            for source, name, value in results.usable_values()
            if (found := ranges.by_key.get(FeatureKey.of(source, name)))
        ]
        outside = [pair for pair in compared if pair[1].position != "within"]
        features: dict[Feature, list[Compared]] = {}
        for feature, each in sorted(outside, key=lambda pair: -abs(pair[1].offset)):
            features.setdefault(feature, []).append(each)
        return cls(
            controls=ranges.controls,
            compared=len(compared),
            outside=len(outside),
            features=[*features.items()],
            reference=ranges.reference,
        )

    @property
    def by_chance(self) -> int:
        return round((1 - COVERAGE) * self.compared)

    @property
    def furthest(self) -> Sequence[tuple[Feature, Sequence[Compared]]]:
        """One of each family, or twenty scales of entropy would crowd out a tremor."""
        return [next(row for row in self.features if row[0].family == family) for family in self._families]

    @property
    def further(self) -> Sequence[tuple[Feature, Sequence[Compared]]]:
        furthest = self.furthest
        return [row for row in self.features if row not in furthest]

    @property
    def _families(self) -> dict[str, None]:
        return dict.fromkeys(feature.family for feature, _ in self.features)
