"""How recordings with differing channels become rows of the same columns."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from analysis.features.catalogue import FEATURES
from analysis.features.declaration import Feature
from analysis.results import SOURCE_LABELS, Results, Source, SourceKind
from analysis.scoring.cohort.cases import Case, Observation, grouped
from analysis.signals import Floats, Side
from analysis.tasks import Task

SHARED_SLOT = 0.9
SHARED_FEATURE = 0.8
"""The share of each group that must have a channel, and a value. In each, or having it would tell the group."""

_Key = TypeVar("_Key", bound=Hashable)


@dataclass(frozen=True)
class Slot:
    """The sources of one task's recording that feed a column: one muscle of one side, or a pool of several."""

    task: Task
    kind: SourceKind
    places: tuple[str, ...]
    """Empty for any place."""
    side: Side | None
    """None for either side."""

    def takes(self, source: Source) -> bool:
        in_place = not self.places or source.place in self.places
        return source.kind == self.kind and in_place and self.side in (None, source.side)

    @property
    def label(self) -> str:
        places = " or ".join(self.places).replace("_", " ")
        return " ".join(word for word in (self.side, places, SOURCE_LABELS[self.kind]) if word)


@dataclass(frozen=True)
class Column:
    slot: Slot
    feature: str
    logarithmic: bool

    @property
    def declared(self) -> Feature:
        """A recipe may also make columns of its own, which the catalogue does not know."""
        return FEATURES.get(self.feature) or Feature(self.feature, self.feature, "", "", "")

    @property
    def optional(self) -> bool:
        return self.declared.optional

    @property
    def label(self) -> str:
        return f"{self.declared.label}, {self.slot.label}, {self.slot.task.label}"


def shared_columns(cases: Sequence[Case], *, families: Collection[str] | None, logarithms: bool) -> list[Column]:
    """The columns that the cases of one task share. Only what is present counts, never its value."""
    features = [each for each in FEATURES.values() if each.modelled and (families is None or each.family in families)]
    candidates = [
        Column(slot, feature.name, logarithms and feature.logarithmic)
        for slot in _shared_slots(cases)
        for feature in features
    ]
    present = {case.id: np.flatnonzero(~np.isnan(row(candidates, (case,)))).tolist() for case in cases}
    in_most = _shared(cases, lambda case: present[case.id], SHARED_FEATURE)
    # A filled-in value would mark the recordings of the site that lacks the equipment.
    in_all = _shared(cases, lambda case: present[case.id], 1.0)
    return [column for at, column in enumerate(candidates) if at in (in_all if column.optional else in_most)]


def row(columns: Sequence[Column], observation: Observation) -> Floats:
    """Each column's value, averaged over the channels that its slot pools. NaN where there is none."""
    results = {case.results.task: case.results for case in observation}
    sources = {slot: usable_sources(slot, results[slot.task]) for slot in {column.slot for column in columns}}
    return np.array([_pooled(column, sources[column.slot]) for column in columns])


def usable_sources(slot: Slot, results: Results) -> list[Source]:
    """A channel that is excluded whole has no features."""
    return [source for source in results.sources if slot.takes(source) and source.usable and source.features]


def _pooled(column: Column, sources: list[Source]) -> float:
    values = [value for source in sources if (value := source.features.get(column.feature)) is not None]
    if column.logarithmic:
        values = [math.log(value) for value in values if value > 0]
    return math.fsum(values) / len(values) if values else math.nan


def _shared_slots(cases: Sequence[Case]) -> list[Slot]:
    """By place and side where the cohort shares those, else by place, else one pool for the kind."""
    task = cases[0].results.task
    slots: list[Slot] = []

    def unclaimed(case: Case) -> list[Source]:
        return [source for source in case.results.sources if not any(slot.takes(source) for slot in slots)]

    def sided(case: Case) -> list[Slot]:
        return [Slot(task, each.kind, (each.place,), each.side) for each in unclaimed(case) if each.place and each.side]

    def placed(case: Case) -> list[Slot]:
        return [Slot(task, each.kind, (each.place,), None) for each in unclaimed(case) if each.place]

    slots += _shared(cases, sided, SHARED_SLOT)
    slots += _shared(cases, placed, SHARED_SLOT)
    for kind in _shared(cases, lambda case: [each.kind for each in unclaimed(case)], SHARED_SLOT):
        places = {each.place for case in cases for each in unclaimed(case) if each.kind == kind}
        slots.append(Slot(task, kind, () if None in places else tuple(sorted(filter(None, places))), None))
    return sorted(slots, key=lambda slot: (slot.kind, slot.places, slot.side or ""))


def _shared(cases: Sequence[Case], keys: Callable[[Case], Iterable[_Key]], share: float) -> set[_Key]:
    """The keys that at least `share` of each group has, with every subject weighted equally."""
    held = []
    for group in grouped(cases, lambda case: case.group):
        recordings = Counter(case.subject for case in group)
        subjects: dict[_Key, float] = defaultdict(float)
        for case in group:
            for key in set(keys(case)):
                subjects[key] += 1 / recordings[case.subject]
        held.append({key for key, count in subjects.items() if count >= share * len(recordings) - 1e-9})
    return set.intersection(*held)
