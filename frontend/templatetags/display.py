"""How values are written, the same on every page."""

from datetime import datetime, timedelta
from math import floor, log10

from django import template

from emgweb.recordings.models import Recording
from emgweb.studies.models import Record, Session, Site
from frontend.parts.page import url_of

register = template.Library()
register.filter("url", url_of)

NOTHING = "–"
GROUP_NAMES = {"pd": "Parkinson’s disease", "control": "Control", "unknown": "Not known"}


@register.filter
def at(moment: datetime | None, site: Site) -> str:
    """On the site's clocks."""
    if moment is None:
        return NOTHING
    local = moment.astimezone(site.zone)
    return f"{local.day} {local:%b %Y, %H:%M %Z}"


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
            return record.label or (at(record.started_at, record.site) if record.started_at else "Undated session")
        case Recording():
            return record.get_task_display()
    return str(record)
