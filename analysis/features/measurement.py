"""What a protocol is given, and how it hands back its numbers."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from math import isfinite

from analysis.features.declaration import Feature, UndefinedError, Value
from analysis.grouping import Sensor
from analysis.results import Source
from analysis.segmentation.steps import Steps
from analysis.signals import Floats, Side, Span
from analysis.tasks import Task


@dataclass(frozen=True, eq=False, kw_only=True)
class Segmented:
    """A checked recording with its bursts (on each muscle's source) and, for a walk, its steps."""

    task: Task
    muscles: Sequence[Sensor]
    accelerometers: Sequence[Sensor]
    steps: Mapping[Side | None, Steps]
    """By leg. The key None is for sensors whose side is unknown."""
    not_walking: str | None = None
    """Why the steps and bursts are not those of a walk. Nothing is then measured by the step or the stride."""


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
