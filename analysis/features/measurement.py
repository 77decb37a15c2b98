"""How a family hands back its numbers."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from math import isfinite

from analysis.errors import UndefinedError
from analysis.features.declaration import Feature, Value
from analysis.results import Source
from analysis.signals import Floats, Span


@dataclass(frozen=True, eq=False)
class Values:
    """What a method computed for one source. An `UndefinedError` stands in for a single missing value."""

    by_name: Mapping[str, Value]
    windows: Sequence[Span] = ()
    series: Mapping[str, Floats] = field(default_factory=dict)
    notes: Sequence[str] = ()


@dataclass(frozen=True, eq=False)
class Measurement:
    """Some features of one family for one source. `compute` raises `UndefinedError` if none has a value."""

    source: Source
    declared: Sequence[Feature]
    compute: Callable[[], Values]

    def add_to(self, source: Source) -> tuple[Source, Sequence[str]]:
        """The source with these features, each a finite number or None with its reason; and notes for the user."""
        try:
            if faults := [finding.message for finding in source.findings if finding.verdict == "fail"]:
                raise UndefinedError(faults[0])
            values = self.compute()
        except UndefinedError as reason:
            values = Values({feature.name: reason for feature in self.declared})

        features, missing = dict(source.features), dict(source.missing)
        for feature in self.declared:
            value = values.by_name[feature.name]
            features[feature.name] = None
            if isinstance(value, UndefinedError):
                missing[feature.name] = str(value)
            elif feature.amplitude and source.unit is None:
                missing[feature.name] = "The unit is unknown."
            elif not isfinite(value):
                missing[feature.name] = "It is not defined for this signal."
            else:
                features[feature.name] = float(value)

        windows = {**source.windows, self.declared[0].family: tuple(values.windows)} if values.windows else None
        series = {**source.series, **values.series}
        measured = replace(source, features=features, missing=missing, windows=windows or source.windows, series=series)
        return measured, values.notes
