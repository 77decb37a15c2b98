"""Every feature of a task, compared between two groups or sites with one value for each subject."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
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
from analysis.signals import Floats
from emgweb.recordings.flat_features import FeatureKey
from emgweb.recordings.models import Analysis
from emgweb.recordings.usable import USABLE_VERDICTS, usable
from emgweb.reports.comparison_cautions import Caution, cautions
from emgweb.reports.contrast import SUBJECT, Contrast, Entry

DISCOVERY_RATE = 0.05
_KEPT_S = 900


@dataclass(frozen=True)
class ComparedFeature:
    key: str
    difference: Difference

    @property
    def feature(self) -> Feature:
        return FEATURES[FeatureKey.parse(self.key).name]

    @property
    def where(self) -> str:
        kind, place, side, *_ = FeatureKey.parse(self.key)
        named = f"{side} {place}".replace("_", " ").replace("+", " and ").strip()
        return f"{named} ({SOURCE_LABELS[kind]})" if named else SOURCE_LABELS[kind]

    @property
    def stands_out(self) -> bool:
        return self.difference.p_adjusted is not None and self.difference.p_adjusted < DISCOVERY_RATE


@dataclass(frozen=True)
class Side:
    subjects: int
    sessions: int
    recordings: int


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
        entries,
    )
    key = "comparison:" + sha256(repr(inputs).encode()).hexdigest()
    comparison: Comparison | None = cache.get(key)
    if comparison is None:
        comparison = _compute(contrast, entries)
        if contrast.entries() == entries:  # Or a recording changed meanwhile, and the key does not describe it.
            cache.set(key, comparison, _KEPT_S)
    return comparison


def subject_values(contrast: Contrast, key: str) -> list[SubjectValue]:
    """The values behind one of a comparison's features."""
    rows = _usable(contrast).annotate(value=KeyTransform(key, "features"))
    fields = (SUBJECT, f"{SUBJECT}__code", f"{SUBJECT}__{contrast.by}", "recording__session", "value")
    return [
        SubjectValue(subject, code, str(level), value)
        for (subject, code, level), own in groupby(rows.values_list(*fields), itemgetter(0, 1, 2))
        for value in _typical((session, {key: each}) for *_, session, each in own if each is not None).values()
    ]


def _usable(contrast: Contrast) -> QuerySet[Analysis]:
    rows = contrast.analyses().filter(usable()).filter(feature_version=SHARED_VERSION)
    return rows.order_by(f"{SUBJECT}__id")


def _compute(contrast: Contrast, entries: Sequence[Entry]) -> Comparison:
    known = {entry.analysis: entry for entry in entries}
    stored = _usable(contrast).values_list("pk", "features").iterator(chunk_size=200)
    rows = ((known[pk], features) for pk, features in stored if pk in known)
    used: tuple[list[Entry], list[Entry]] = ([], [])
    values: dict[str, tuple[list[float], list[float]]] = defaultdict(lambda: ([], []))
    for _, of_subject in groupby(rows, lambda row: row[0].subject):
        own = list(of_subject)
        side = (contrast.first, contrast.second).index(own[0][0].level(contrast.by))
        used[side].extend(entry for entry, _ in own)
        for key, value in _typical((entry.session, features) for entry, features in own).items():
            values[key][side].append(value)

    compared = (ComparedFeature(*each) for each in compare_features(dict(_samples(values))).items())
    unusable = sum(entry.verdict not in USABLE_VERDICTS for entry in entries)
    return Comparison(
        first=_side(used[0]),
        second=_side(used[1]),
        unusable=unusable,
        outdated=len(entries) - unusable - sum(map(len, used)),
        simulated=contrast.study.simulated or any(entry.simulated for side in used for entry in side),
        cautions=tuple(cautions(contrast, *used)),
        features=tuple(sorted(compared, key=_evidence)),
    )


def _samples(values: Mapping[str, tuple[list[float], list[float]]]) -> Iterator[tuple[str, tuple[Floats, Floats]]]:
    for key, (first, second) in values.items():
        if FeatureKey.parse(key).is_current:
            yield key, (np.array(first), np.array(second))


def _typical(recordings: Iterable[tuple[UUID, Mapping[str, float]]]) -> dict[str, float]:
    """The median over a subject's visits of each visit's median, so that a visit with many repeats weighs no more."""
    held: dict[str, dict[UUID, list[float]]] = defaultdict(lambda: defaultdict(list))
    for session, features in recordings:
        for key, value in features.items():
            held[key][session].append(value)
    return {key: median(map(median, visits.values())) for key, visits in held.items()}


def _side(entries: Sequence[Entry]) -> Side:
    return Side(len({entry.subject for entry in entries}), len({entry.session for entry in entries}), len(entries))


def _evidence(row: ComparedFeature) -> tuple[bool, float, str]:
    return row.difference.p is None, row.difference.p or 0, row.key
