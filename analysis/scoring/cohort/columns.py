"""How recordings with differing channels become rows of the same columns."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby
from operator import attrgetter
from typing import TypeVar

import numpy as np

from analysis.features.catalogue import FEATURES
from analysis.features.declaration import Feature
from analysis.results import SOURCE_LABELS, Results, Source, SourceKind
from analysis.scoring.cohort.cases import Case, Observation, grouped
from analysis.signals import SIDES, Floats, Side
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
    between_sides: bool = False
    """Whether it holds how far left and right differ, whichever is greater, in place of their mean."""

    @cached_property
    def declared(self) -> Feature:
        """A recipe may also make columns of its own, which the catalogue does not know."""
        feature = FEATURES.get(self.feature) or Feature(self.feature, self.feature, "", "", "")
        if not self.between_sides:
            return feature
        return replace(
            feature,
            label=f"{feature.label}: {'greater side over lesser' if self.logarithmic else 'difference between sides'}",
            unit="×" if self.logarithmic else feature.unit,
            amplitude=False,
            logarithmic=self.logarithmic,
            sign="Difference between left and right",
        )

    @property
    def optional(self) -> bool:
        return self.declared.optional

    @property
    def label(self) -> str:
        return f"{self.declared.label}, {self.slot.label}, {self.slot.task.label}"


def shared_columns(
    cases: Sequence[Case], *, families: Collection[str] | None, logarithms: bool, exchangeable_sides: bool = False
) -> list[Column]:
    """The columns that the cases of one task share. Only what is present counts, never its value.

    With `exchangeable_sides`, left and right give their mean and their difference instead of a column each.
    """
    features = [each for each in FEATURES.values() if each.modelled and (families is None or each.family in families)]
    measured = {(each.kind, name) for case in cases for each in case.results.sources for name in each.features}
    candidates = [
        Column(slot, feature.name, logarithms and feature.logarithmic, between_sides)
        for slot in _shared_slots(cases, by_side=not exchangeable_sides)
        for between_sides in ((False, True) if exchangeable_sides else (False,))
        for feature in features
        if (slot.kind, feature.name) in measured
    ]
    present = {case.id: np.flatnonzero(~np.isnan(row(candidates, (case,)))).tolist() for case in cases}
    in_most = _shared(cases, lambda case: present[case.id], SHARED_FEATURE)
    # A filled-in value would mark the recordings of the site that lacks the equipment.
    in_all = _shared(cases, lambda case: present[case.id], 1.0)
    return [column for at, column in enumerate(candidates) if at in (in_all if column.optional else in_most)]


def row(columns: Sequence[Column], observation: Observation) -> Floats:
    """Each column's value, averaged over the channels that its slot pools. NaN where there is none."""
    results = {case.results.task: case.results for case in observation}
    parts = [np.empty(0)]
    for (slot, between_sides), run in groupby(columns, attrgetter("slot", "between_sides")):
        alike = list(run)
        sources = usable_sources(slot, results[slot.task]) if slot.task in results else []
        if between_sides:
            left, right = (_pooled(alike, [each for each in sources if each.side == side]) for side in SIDES)
            parts.append(np.abs(left - right))
        else:
            parts.append(_pooled(alike, sources))
    return np.concatenate(parts)


def slots_of(columns: Iterable[Column]) -> list[Slot]:
    return list(dict.fromkeys(slot for slot, _ in groupby(column.slot for column in columns)))


def usable_sources(slot: Slot, results: Results) -> list[Source]:
    """A channel that is excluded whole has no features."""
    return [source for source in results.sources if slot.takes(source) and source.usable and source.features]


def _pooled(columns: Sequence[Column], sources: Sequence[Source]) -> Floats:
    if not sources:
        return np.full(len(columns), np.nan)
    names, logged = [column.feature for column in columns], [column.logarithmic for column in columns]
    values = np.array([list(map(source.features.get, names)) for source in sources], dtype=float)
    values[:, logged] = np.log(np.where(values[:, logged] > 0, values[:, logged], np.nan))
    counts = np.isfinite(values).sum(axis=0)
    # Sorted, so that the order of the channels leaves no trace in the rounding.
    return np.nansum(np.sort(values, axis=0), axis=0) / np.where(counts, counts, np.nan)


def _shared_slots(cases: Sequence[Case], *, by_side: bool) -> list[Slot]:
    """By place and side where the cohort shares those, else by place, else one pool for the kind."""
    task = cases[0].results.task
    slots: list[Slot] = []

    def unclaimed(case: Case) -> list[Source]:
        return [source for source in case.results.sources if not any(slot.takes(source) for slot in slots)]

    def sided(case: Case) -> list[Slot]:
        return [Slot(task, each.kind, (each.place,), each.side) for each in unclaimed(case) if each.place and each.side]

    def placed(case: Case) -> list[Slot]:
        return [Slot(task, each.kind, (each.place,), None) for each in unclaimed(case) if each.place]

    slots += _shared(cases, sided, SHARED_SLOT) if by_side else ()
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
