"""What a few visits can tell of the response to a dose. docs/methods/medication-response.md states each rule."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from statistics import fmean


class Outcome(StrEnum):
    IMPROVED = "improved"
    NO_CLEAR_CHANGE = "no_clear_change"
    WORSE = "worse"


@dataclass(frozen=True)
class Point:
    """A value on medication. The hours since the dose are known for all points of a day, or for none."""

    hours: float | None
    value: float


@dataclass(frozen=True)
class Interval:
    from_hours: float
    to_hours: float | None
    """None if no later visit bounds it."""


@dataclass(frozen=True)
class Change:
    off: float
    on: float

    @property
    def improvement(self) -> float:
        return self.off - self.on


@dataclass(frozen=True)
class Effect:
    outcome: Outcome
    change: Change
    least_change: float
    lowest_hours: float | None = None
    best_effect: Interval | None = None
    wearing_off: Interval | None = None
    faded_hours: float | None = None
    """From this visit on, none is clearly better than OFF. Alone, that does not show a rise."""


def change_of(off: Sequence[float], on: Sequence[Point]) -> Change | None:
    """From the mean of OFF to the lowest point. Points without a time count as repeats, and are averaged."""
    if not off or not on:
        return None
    return Change(fmean(off), min(point.value for point in _course(on)))


def effect_of(off: Sequence[float], on: Sequence[Point], *, least_change: float) -> Effect | None:
    """None without a value on either side. OFF visits that differ by more than `least_change` raise it."""
    if (change := change_of(off, on)) is None:
        return None
    least = max(least_change, max(off) - min(off))
    if change.improvement <= least:
        return Effect(Outcome.WORSE if change.improvement < -least else Outcome.NO_CLEAR_CHANGE, change, least)
    course = _course(on)
    hours = [point.hours for point in course if point.hours is not None]
    lowest = [point.value for point in course].index(change.on)
    if len(hours) < 2:
        return Effect(Outcome.IMPROVED, change, least, course[lowest].hours)

    as_good = [at for at, point in enumerate(course) if point.value - change.on <= least]
    first, last = as_good[0], as_good[-1]
    risen = hours[last + 1] if last + 1 < len(hours) else None
    best_effect = Interval(hours[first - 1] if first else 0, risen)
    wearing_off = None if risen is None else Interval(hours[last], risen)
    last_better = max(at for at, point in enumerate(course) if change.off - point.value > least)
    faded_hours = next(iter(hours[last_better + 1 :]), None)
    return Effect(Outcome.IMPROVED, change, least, hours[lowest], best_effect, wearing_off, faded_hours)


def _course(points: Sequence[Point]) -> list[Point]:
    """One point for each time, in order."""
    times = sorted({point.hours for point in points}, key=lambda hours: hours or 0)
    return [Point(hours, fmean(point.value for point in points if point.hours == hours)) for hours in times]
