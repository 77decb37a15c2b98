"""The few measures of each task that go on paper."""

from collections.abc import Sequence
from dataclasses import dataclass

from analysis.features.catalogue import FEATURES
from analysis.features.declaration import Feature
from analysis.results import Results, Source

_NAMED_AT_MOST = 2


@dataclass(frozen=True)
class Measure:
    feature: Feature
    values: Sequence[tuple[str, float]]
    """Each source's place and value; of many sources, only the lowest and the highest."""
    n_sources: int

    @property
    def is_range(self) -> bool:
        return self.n_sources > len(self.values)


def key_measures(results: Results) -> list[Measure]:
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
        values = [(_where(source), value) for source, value in whole or found]
        by_size = sorted(values, key=lambda each: each[1])
        shown = values if len(values) <= _NAMED_AT_MOST else [by_size[0], by_size[-1]]
        measures.append(Measure(FEATURES[wanted], shown, len(values)))
    return measures


def _where(source: Source) -> str:
    """In words, since a later reader of the file does not know the device's labels."""
    if source.kind == "body":
        return source.side or ""
    return f"{source.side} {source.place}".replace("_", " ") if source.place and source.side else source.name
