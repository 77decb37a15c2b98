"""Stretches and channels that a reviewer leaves out of an analysis."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from analysis.errors import InputError
from analysis.grouping import Sensor
from analysis.masks import joined
from analysis.results import Finding
from analysis.signals import Event, Recording, Span

_LATEST_S = 1e9


@dataclass(frozen=True)
class Exclusion:
    """A stretch of all channels, a stretch of one, or a whole channel. One axis stands for its whole accelerometer."""

    span: Span | None = None
    index: int | None = None
    """The channel's position in the recording."""

    def __post_init__(self) -> None:
        if self.span is None and self.index is None:
            raise InputError("An exclusion names nothing. Give a stretch, a channel, or both.")
        if self.index is not None and (type(self.index) is not int or self.index < 0):
            raise InputError("An exclusion's index is no channel position. Give a whole number, counted from 0.")
        if self.span and not 0 <= self.span.start_s < self.span.end_s < _LATEST_S:
            raise InputError("An excluded stretch must start at 0 s or later and end after that. Correct its times.")

    def to_json(self) -> dict[str, Any]:
        return {"span_s": [self.span.start_s, self.span.end_s] if self.span else None, "index": self.index}

    @classmethod
    def from_json(cls, data: object) -> "Exclusion":
        if not isinstance(data, dict) or not data.keys() <= {"span_s", "index"}:
            raise InputError('An exclusion has only span_s and index. Write it like {"span_s": [2, 3.5], "index": 0}.')
        match data.get("span_s"):
            case None:
                return cls(None, data.get("index"))
            case [start_s, end_s] if {type(start_s), type(end_s)} <= {int, float}:
                return cls(Span(start_s, end_s), data.get("index"))
        raise InputError("An exclusion's span_s is not a start and an end. Give two numbers of seconds, like [2, 3.5].")


def require_within(exclusions: Iterable[Exclusion], recording: Recording) -> None:
    count = len(recording.channels)
    end_s = max(channel.duration_s or 0 for channel in recording.channels)
    for each in exclusions:
        if each.index is not None and each.index >= count:
            raise InputError(f"There is no channel {each.index} to exclude. Choose one from 0 to {count - 1}.")
        if each.span and each.span.start_s >= end_s:
            raise InputError(f"An excluded stretch starts after the recording's end. Start it before {end_s:.2f} s.")


def excluded_spans(exclusions: Iterable[Exclusion], sensor: Sensor) -> tuple[Span, ...]:
    """Ascending, apart, and within the sensor's signal."""
    end_s = sensor.duration_s
    spans = sorted(each.span or Span(0, end_s) for each in exclusions if each.index in (None, *sensor.source.indices))
    edges_s = np.array([(span.start_s, min(span.end_s, end_s)) for span in spans if span.start_s < end_s], dtype=float)
    return joined(*edges_s.reshape(-1, 2).T, within_s=0)


def noted(sensor: Sensor, spans: tuple[Span, ...]) -> Sensor:
    """The sensor with a finding that says what was excluded."""
    what = f"{sum(span.duration_s for span in spans):.1f} s of {sensor.duration_s:.1f} s"
    finding = Finding("excluded", "pass", f"A reviewer excluded {what} from the analysis. Nothing needs doing.", spans)
    return replace(sensor, source=replace(sensor.source, findings=(finding,)))


def events_outside(exclusions: Sequence[Exclusion], events: Iterable[Event]) -> list[Event]:
    """Without those in a stretch that is excluded from all channels."""
    spans = [each.span for each in exclusions if each.span and each.index is None]
    return [event for event in events if not any(span.start_s <= event.time_s < span.end_s for span in spans)]
