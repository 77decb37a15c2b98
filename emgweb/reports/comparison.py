"""Every feature of a task, compared between two groups or sites with one value for each subject."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache as memoized
from hashlib import sha256
from itertools import groupby
from operator import itemgetter
from statistics import median
from uuid import UUID

import numpy as np
from django.core.cache import cache
from django.db.models import QuerySet
from django.db.models.fields.json import KeyTransform

from analysis.comparison import Difference, compare_features
from analysis.features.catalogue import FAMILIES, FEATURES, current_versions
from analysis.features.declaration import Feature
from analysis.results import SHARED_VERSION, SOURCE_LABELS
from analysis.scoring.model.score import Caution
from analysis.signals import Floats
from analysis.typical import typical_value
from emgweb.recordings.flat_features import FeatureKey
from emgweb.recordings.models import Analysis
from emgweb.recordings.usable import USABLE_VERDICTS, usable
from emgweb.reports.comparison_cautions import FEW_SUBJECTS, cautions
from emgweb.reports.comparison_confounds import confound_cautions
from emgweb.reports.contrast import POOLED, SUBJECT, Contrast, Entry

DISCOVERY_RATE = 0.05
_KEPT_S = 900


@dataclass(frozen=True)
class ComparedFeature:
    key: str
    difference: Difference
    pooled: tuple[str, ...]
    """The recordings' keys that it stands for. Without pooling, that is its own."""

    @property
    def feature(self) -> Feature:
        return FEATURES[FeatureKey.parse(self.key).name]

    @property
    def where(self) -> str:
        kind, place, side, *_ = FeatureKey.parse(self.key)
        place = "any muscle" if place == POOLED else place.replace("_", " ").replace("+", " and ")
        named = f"{place}, either side".lstrip(", ") if side == POOLED else f"{side} {place}".strip()
        return f"{named} ({SOURCE_LABELS[kind]})" if named else SOURCE_LABELS[kind]

    @property
    def few_subjects(self) -> bool:
        return self.difference.p is not None and self.difference.fewest < FEW_SUBJECTS

    @property
    def stands_out(self) -> bool:
        return self.difference.p_adjusted is not None and self.difference.p_adjusted < DISCOVERY_RATE


@dataclass(frozen=True)
class Side:
    subjects: int
    sessions: int
    recordings: int
    in_tests: tuple[int, int] | None
    """The fewest and the most of the subjects that one test rests on."""


@dataclass(frozen=True, kw_only=True)
class Comparison:
    first: Side
    second: Side
    unusable: int
    """Recordings left out for their quality."""
    outdated: int
    """Recordings left out because an earlier version of the features measured them."""
    simulated: bool
    cautions: tuple[Caution, ...]
    features: tuple[ComparedFeature, ...]
    """The strongest evidence first."""

    @property
    def tested(self) -> int:
        return sum(row.difference.p is not None for row in self.features)

    @property
    def standing_out(self) -> int:
        return sum(row.stands_out for row in self.features)


@dataclass(frozen=True)
class SubjectValue:
    subject: UUID
    code: str
    level: str
    value: float


def compare(contrast: Contrast) -> Comparison:
    """Raises Django's `ValidationError`."""
    contrast.check()
    entries = contrast.entries()
    # An ended analysis never changes, so a result kept under all its inputs is never stale, nor another scope's.
    inputs = (
        SHARED_VERSION,
        current_versions(FAMILIES),
        contrast.study.simulated,
        contrast.by,
        contrast.first,
        contrast.second,
        contrast.pool_sides,
        contrast.pool_muscles,
        entries,
    )
    key = "comparison:" + sha256(repr(inputs).encode()).hexdigest()
    comparison: Comparison | None = cache.get(key)
    if comparison is None:
        comparison = _compute(contrast, entries)
        if contrast.entries() == entries:  # Or a recording changed meanwhile, and the key does not describe it.
            cache.set(key, comparison, _KEPT_S)
    return comparison


def subject_values(contrast: Contrast, row: ComparedFeature) -> list[SubjectValue]:
    """The values behind one of a comparison's features."""
    fields = (SUBJECT, f"{SUBJECT}__code", f"{SUBJECT}__{contrast.by}", "recording__session")
    rows = _usable(contrast).values_list(*fields, *(KeyTransform(key, "features") for key in row.pooled))
    found = []
    for (subject, code, level), own in groupby(rows, itemgetter(0, 1, 2)):
        recordings = (
            (session, {key: value for key, value in zip(row.pooled, held, strict=True) if value is not None})
            for _, _, _, session, *held in own
        )
        if typical := _typical(recordings, contrast.pooled_key):
            found.append(SubjectValue(subject, code, str(level), typical[row.key]))
    return found


def _usable(contrast: Contrast) -> QuerySet[Analysis]:
    rows = contrast.analyses().filter(usable()).filter(feature_version=SHARED_VERSION)
    return rows.order_by(f"{SUBJECT}__id")


def _compute(contrast: Contrast, entries: Sequence[Entry]) -> Comparison:
    known = {entry.analysis: entry for entry in entries}
    stored = _usable(contrast).values_list("pk", "features").iterator(chunk_size=200)
    rows = ((known[pk], features) for pk, features in stored if pk in known)
    used: tuple[list[Entry], list[Entry]] = ([], [])
    values: dict[str, tuple[list[float], list[float]]] = defaultdict(lambda: ([], []))
    pooled_key = memoized(contrast.pooled_key)
    members: dict[str, set[str]] = defaultdict(set)
    for _, of_subject in groupby(rows, lambda row: row[0].subject):
        own = list(of_subject)
        side = (contrast.first, contrast.second).index(own[0][0].level(contrast.by))
        used[side].extend(entry for entry, _ in own)
        for key in set().union(*(features for _, features in own)):
            members[pooled_key(key)].add(key)
        for key, value in _typical(((entry.session, features) for entry, features in own), pooled_key).items():
            values[key][side].append(value)

    differences = compare_features(dict(_samples(values)))
    compared = (ComparedFeature(key, each, tuple(sorted(members[key]))) for key, each in differences.items())
    tests = [each for each in differences.values() if each.p is not None]
    found = list(cautions(contrast, *used, tests))
    unusable = sum(entry.verdict not in USABLE_VERDICTS for entry in entries)
    return Comparison(
        first=_side(used[0], [test.first.subjects for test in tests]),
        second=_side(used[1], [test.second.subjects for test in tests]),
        unusable=unusable,
        outdated=len(entries) - unusable - sum(map(len, used)),
        simulated=contrast.study.simulated or any(entry.simulated for side in used for entry in side),
        cautions=(*found, *confound_cautions(contrast, *used, given={each.code for each in found})),
        features=tuple(sorted(compared, key=_evidence)),
    )


def _samples(values: Mapping[str, tuple[list[float], list[float]]]) -> Iterator[tuple[str, tuple[Floats, Floats]]]:
    for key, (first, second) in values.items():
        if FeatureKey.parse(key).is_current:
            yield key, (np.array(first), np.array(second))


def _typical(
    recordings: Iterable[tuple[UUID, Mapping[str, float]]], pooled_key: Callable[[str], str]
) -> dict[str, float]:
    """One subject's value of each feature. Where it is pooled, each side and muscle weighs the same."""
    held: dict[str, dict[UUID, list[float]]] = defaultdict(lambda: defaultdict(list))
    for session, features in recordings:
        for key, value in features.items():
            held[key][session].append(value)
    pools = defaultdict(list)
    for key, visits in held.items():
        pools[pooled_key(key)].append(typical_value(visits.values()))
    return {key: median(values) for key, values in pools.items()}


def _side(entries: Sequence[Entry], in_tests: Sequence[int]) -> Side:
    subjects, sessions = {entry.subject for entry in entries}, {entry.session for entry in entries}
    return Side(len(subjects), len(sessions), len(entries), (min(in_tests), max(in_tests)) if in_tests else None)


def _evidence(row: ComparedFeature) -> tuple[bool, float, str]:
    return row.difference.p is None, row.difference.p or 0, row.key
