"""How values are written, the same on every page."""

from collections.abc import Iterable, Mapping
from datetime import UTC, date, datetime, timedelta
from math import floor, log10
from typing import Any

from django import template

from analysis.features.catalogue import FEATURES
from analysis.sensors import SENSOR_KINDS
from analysis.tasks import Task
from analysis.tasks.examinations import EXAMINATIONS
from emgweb.base.record import Record
from emgweb.recordings.models import Recording
from emgweb.studies.models import Session, Site
from emgweb.studies.protocol import StudyTask
from frontend.parts.page import url_of

register = template.Library()
register.filter("url", url_of)

NOTHING = "–"
GROUP_NAMES = {"pd": "Parkinson’s disease", "control": "Control", "unknown": "Not known"}


@register.filter
def at(moment: datetime | None, site: Site) -> str:
    """On the site's clocks."""
    return NOTHING if moment is None else _written(moment.astimezone(site.zone))


@register.filter
def on(moment: datetime | None, site: Site) -> str:
    """On the site's calendar."""
    return NOTHING if moment is None else _day(moment.astimezone(site.zone))


@register.filter
def utc(moment: datetime | None) -> str:
    """For what belongs to no site."""
    return NOTHING if moment is None else _written(moment.astimezone(UTC))


@register.filter
def started(session: Session | None) -> str:
    """With no more precision than is known."""
    if session is None:
        return NOTHING
    if session.started_on:
        return _day(session.started_on)
    return at(session.started_at, session.site) if session.started_at else "Undated"


def _written(moment: datetime) -> str:
    return f"{_day(moment)}, {moment:%H:%M %Z}"


def _day(day: date) -> str:
    return f"{day.day} {day:%b %Y}"


@register.filter
def duration(span: timedelta | float) -> str:
    seconds = max(0, span.total_seconds() if isinstance(span, timedelta) else span)
    if seconds < 59.95:
        return f"{seconds:.1f} s"
    minutes, rest = divmod(round(seconds), 60)
    return f"{minutes} min {rest} s" if minutes < 60 else f"{minutes // 60} h {minutes % 60} min"


@register.filter
def number(value: float | None, digits: int = 4) -> str:
    """To so many significant digits, and the whole part in full."""
    if value is None:
        return NOTHING
    if 1e-3 <= abs(value) < 1e9:
        text = f"{value:.{max(0, digits - 1 - floor(log10(abs(value))))}f}"
    else:
        text = f"{value:.{digits}g}"
    return text.replace("-", "−")


@register.filter
def exact(value: float | None) -> str:
    """A number that was typed or stated, as it was."""
    return NOTHING if value is None else f"{value:.8g}"


@register.filter
def percent(probability: float) -> str:
    """Rounding never makes a certainty of it."""
    if probability < 0.01:
        return "<1%"
    return ">99%" if probability > 0.99 else f"{probability:.0%}"


@register.filter
def share(fraction: float | None) -> str:
    """A counted share, which unlike a probability can be all or none."""
    return NOTHING if fraction is None else f"{fraction:.0%}"


@register.filter
def estimate(figures: Mapping[str, Any] | None, key: str) -> str:
    """A report's figure with its interval."""
    if not figures or figures.get(key) is None:
        return NOTHING
    digits = ".2f" if key in ("auc", "brier") else ".0%"
    interval = "–".join(format(end, digits) for end in figures.get(f"{key}_ci") or ())
    return format(figures[key], digits) + (f" ({interval})" if interval else "")


@register.filter
def p_value(value: float | None) -> str:
    return "<0.001" if value is not None and value < 0.001 else number(value, 2)


@register.filter
def unit(feature: str) -> str:
    return FEATURES[feature].unit if feature in FEATURES else ""


@register.filter
def task_labels(tasks: str | Iterable[str | StudyTask]) -> str:
    given = [tasks] if isinstance(tasks, str) else tasks
    listed = [StudyTask(Task(task)) if isinstance(task, str) else task for task in given]
    whole = (each.label for each in EXAMINATIONS.values() if set(each.tasks) == {task.key for task in listed})
    return next(whole, ", ".join(task.label for task in listed))


@register.filter
def group_name(group: str) -> str:
    return GROUP_NAMES.get(group, group)


@register.filter
def words(key: str | None) -> str:
    return key.replace("_", " ") if key else NOTHING


@register.filter
def short_name(record: Record) -> str:
    """What a record is called where its subject is plain from the page."""
    match record:
        case Session():
            return record.label or (started(record) if record.day else "Undated session")
        case Recording():
            return record.task_label
    return str(record)


@register.filter
def quantity(kind: str) -> str:
    return SENSOR_KINDS[kind].title if kind in SENSOR_KINDS else "Left out"
