"""A recording's features as tables: one for each family and kind of source, with a column for each source."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from analysis.features.catalogue import FAMILIES, FEATURES
from analysis.features.declaration import Feature
from analysis.results import Results, Source, SourceKind
from analysis.sensors import SENSOR_KINDS
from emgweb.recordings.flat_features import FeatureKey
from emgweb.reports.control_range import ControlRanges
from frontend.recordings.standing import Compared

_KINDS: dict[SourceKind, str] = {
    key: "muscles" if kind.on_muscle else f"{kind.label}s" for key, kind in SENSOR_KINDS.items()
} | {"pair": "pairs", "body": "whole body"}


@dataclass(frozen=True)
class Cell:
    value: float | None
    note: int | None
    """The number of the reason why there is no value."""
    compared: Compared | None = None


@dataclass(frozen=True)
class FeatureTable:
    title: str
    sources: Sequence[Source]
    rows: Sequence[tuple[Feature, Sequence[Cell]]]
    reasons: Sequence[str]

    @property
    def outside(self) -> int:
        compared = (cell.compared for _, cells in self.rows for cell in cells)
        return sum(each.position != "within" for each in compared if each)


def feature_tables(results: Results, ranges: ControlRanges) -> list[FeatureTable]:
    tables = []
    for kind, label in _KINDS.items():
        sources = results.of_kind(kind)
        families: dict[str, list[Feature]] = defaultdict(list)
        for feature in _declared({name for source in sources for name in source.features}):
            families[feature.family].append(feature)
        tables += [
            _table(f"{FAMILIES[name].title if name in FAMILIES else name}: {label}", each, sources, ranges)
            for name, each in families.items()
        ]
    return tables


def _declared(names: set[str]) -> list[Feature]:
    """In the catalogue's order, since PostgreSQL does not keep that of JSON. Old results may hold retired features."""
    retired = [Feature(name, name, "", "No longer computed", "") for name in sorted(names - FEATURES.keys())]
    return [feature for name, feature in FEATURES.items() if name in names] + retired


def _table(title: str, features: Sequence[Feature], sources: Sequence[Source], ranges: ControlRanges) -> FeatureTable:
    sources = [source for source in sources if any(feature.name in source.features for feature in features)]
    notes: dict[str, int] = {}

    def cell(source: Source, feature: Feature) -> Cell:
        if (value := source.features.get(feature.name)) is not None:
            found = ranges.by_key.get(FeatureKey.of(source, feature.name)) if source.usable else None
            return Cell(value, None, Compared(source, value, found) if found else None)
        reason = source.missing.get(feature.name, "It does not apply to this channel.")
        return Cell(None, notes.setdefault(reason, len(notes) + 1))

    rows = [(feature, [cell(source, feature) for source in sources]) for feature in features]
    return FeatureTable(title, sources, rows, list(notes))
