"""Which of a visit's values feed the motor index."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from statistics import fmean

from analysis.features.catalogue import FEATURES
from analysis.features.motor_inputs.definitions import EMG_FEATURES, ENTROPY, KURTOSIS, RECURRENCE, RMS
from analysis.results import SOURCE_LABELS, Results, Source, SourceKind
from analysis.signals import SIDES, Side

DIRECTIONS: Mapping[str, int] = {RMS.name: 1, ENTROPY.name: -1, KURTOSIS.name: 1, RECURRENCE.name: 1}
"""Whether each feature rises or falls as the signal grows more parkinsonian."""

SHARED = 0.8
"""The share of the visits that must have a feature."""

_PUBLISHED_PLACES = ("biceps_brachii", "wrist")

Visit = Sequence[Results]


@dataclass(frozen=True)
class Input:
    """One feature of one muscle or accelerometer."""

    feature: str
    place: str | None
    """None for sensors that name no place."""
    side: Side | None
    """None for whichever side was measured."""
    logarithmic: bool

    @property
    def label(self) -> str:
        return ", ".join(filter(None, (FEATURES[self.feature].label, _where(self.side, self.place))))

    def sources(self, visit: Visit) -> list[Source]:
        """Those that this input would read, usable or not."""
        sources = (source for results in visit for source in results.of_kind(_kind(self.feature)))
        return [source for source in sources if source.place == self.place and self.side in (None, source.side)]

    def usable(self, visit: Visit) -> list[tuple[Source, float]]:
        return [(source, value) for source in self.sources(visit) if (value := self._value_of(source)) is not None]

    def value(self, visit: Visit) -> float | None:
        """The mean over a side's recordings, then over the sides."""
        by_side: dict[Side | None, list[float]] = {}
        for source, value in self.usable(visit):
            by_side.setdefault(source.side, []).append(value)
        return fmean(map(fmean, by_side.values())) if by_side else None

    def why_missing(self, visit: Visit) -> str:
        for source in self.sources(visit):
            if not source.usable:
                return f"{source.name} failed the quality check."
            if reason := source.missing.get(self.feature):
                return f"{self.label}: {reason}"
        return f"The visit has no usable {sensor_label(_kind(self.feature), self.side, self.place)}."

    def _value_of(self, source: Source) -> float | None:
        value = source.features.get(self.feature)
        if value is None or not source.usable:
            return None
        if self.logarithmic:
            return math.log(value) if value > 0 else None
        return value


def sensor_label(kind: SourceKind, side: Side | None, place: str | None) -> str:
    return f"{_where(side, place)} {SOURCE_LABELS[kind]}".strip()


def shared_inputs(visits: Sequence[Visit]) -> list[Input]:
    """Each feature that the cohort shares: once for each side if most visits have both, else once for either."""

    def share_with(inputs: Iterable[Input]) -> float:
        wanted = list(inputs)
        return fmean(all(each.usable(visit) for each in wanted) for visit in visits)

    chosen: list[Input] = []
    for feature in DIRECTIONS:
        candidates = (Input(feature, place, None, FEATURES[feature].logarithmic) for place in _places(visits, feature))
        if either := next((each for each in candidates if share_with([each]) >= SHARED), None):
            both = [replace(either, side=side) for side in SIDES]
            chosen += both if share_with(both) > 0.5 else [either]
    return chosen


def _places(visits: Sequence[Visit], feature: str) -> list[str | None]:
    """The paper's place first, then the commonest. Places are never pooled: a finger shakes more than its wrist."""
    counts = Counter(source.place for visit in visits for each in visit for source in each.of_kind(_kind(feature)))
    return sorted(counts, key=lambda place: (place not in _PUBLISHED_PLACES, place is None, -counts[place], place))


def _kind(feature: str) -> SourceKind:
    return "emg" if FEATURES[feature] in EMG_FEATURES else "acc"


def _where(side: Side | None, place: str | None) -> str:
    return " ".join(filter(None, (side, place))).replace("_", " ")
