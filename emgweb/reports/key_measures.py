"""The few measures of each task that go on paper."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from analysis.features.catalogue import FEATURES
from analysis.features.declaration import Feature
from analysis.results import Results, Source
from analysis.scoring.cohort.ranges import Position, Range
from emgweb.recordings.flat_features import FeatureKey

_NAMED_AT_MOST = 2


@dataclass(frozen=True)
class Measure:
    feature: Feature
    values: Sequence[tuple[str, float]]
    """Each source's place and value; of many sources, only the lowest and the highest."""
    n_sources: int
    ranges: Sequence[Range | None]
    """The controls', for each of the values."""

    @property
    def judged(self) -> list[tuple[str, float, Range | None, Position | None]]:
        pairs = zip(self.values, self.ranges, strict=True)
        return [(where, value, found, found.position(value) if found else None) for (where, value), found in pairs]

    @property
    def is_range(self) -> bool:
        return self.n_sources > len(self.values)


def key_measures(results: Results, ranges: Mapping[FeatureKey, Range] | None = None) -> list[Measure]:
    """None of an unusable recording or sensor, and none that takes a kind of sensor that was not worn."""
    if not results.usable:
        return []
    usable = list(results.usable_values())
    measures = []
    attempted = {name for source in results.sources for name in source.features}
    for wanted in (name for name in results.task.declared.key_measures if name in attempted):
        found = [(source, value) for source, name, value in usable if name == wanted]
        # The whole body's value comes from its sides', and is not a third beside them.
        whole = [(source, value) for source, value in found if source.kind == "body" and not source.side]
        values = whole or found
        by_size = sorted(values, key=lambda each: each[1])
        shown = values if len(values) <= _NAMED_AT_MOST else [by_size[0], by_size[-1]]
        usual = [(ranges or {}).get(FeatureKey.of(source, wanted)) for source, _ in shown]
        named = [(_where(source), value) for source, value in shown]
        measures.append(Measure(FEATURES[wanted], named, len(values), usual))
    return measures


def _where(source: Source) -> str:
    """In words, since a later reader of the file does not know the device's labels."""
    if source.kind == "body":
        return source.side or ""
    return f"{source.side} {source.place}".replace("_", " ") if source.place and source.side else source.name
