"""Dates and times as people type them in a table."""

import re
from collections.abc import Iterable
from datetime import date, datetime

_YEAR_LAST = re.compile(r"(\d{1,2})([./-]) ?(\d{1,2})\2 ?(\d{4}|\d\d)(?!\d)")
_YEAR_FIRST = re.compile(r"(\d{4})[./-](\d{1,2})[./-](\d{1,2})")
_TIME = re.compile(
    r"(\d{1,2})(?:[:.h](\d\d)(?::(\d\d(?:[.,]\d+)?))?)?"
    r" ?([ap]\.?m\.?)? ?(z|utc|[-+]\d\d(?::?\d\d)?)?",
    re.IGNORECASE,
)
_MONTHS = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
]


class AmbiguousDateError(ValueError):
    """Day and month could stand either way round."""


def shown_order(cells: Iterable[str]) -> bool | None:
    """Whether the day stands first, if the dates of a column show it and agree."""
    pairs = [(int(match[1]), int(match[3])) for match in map(_YEAR_LAST.match, cells) if match]
    orders = {first > 12 for first, second in pairs if (first > 12) != (second > 12)}
    return orders.pop() if len(orders) == 1 else None


def parse_moment(text: str, *, day_first: bool | None) -> datetime:
    """Naive unless an offset is written. Raises ValueError."""
    if re.fullmatch(r"\d{8}(T.*)?", text):
        return datetime.fromisoformat(text)
    year, month, day, rest = _date(text, day_first)
    if year < 100:
        year += 2000 if year < 69 else 1900
    return datetime.fromisoformat(f"{year:04}-{month:02}-{day:02}T{_iso_time(rest.strip(' ,Tt'))}")


def has_time(text: str) -> bool:
    """Whether a moment that `parse_moment` takes is more than a date."""
    return "T" in text if re.fullmatch(r"\d{8}(T.*)?", text) else bool(_date(text, True)[3].strip(" ,Tt"))


def parse_time(text: str, *, day: date) -> datetime:
    """A time of day on the given day. Raises ValueError."""
    if re.fullmatch(r"0[.,]\d+", text):  # As likely a spreadsheet's fraction of a day as minutes past midnight.
        raise ValueError(text)
    clock = re.sub(r"^(\d\d?)(\d\d)$", r"\1:\2", text)
    return datetime.fromisoformat(f"{day.isoformat()}T{_iso_time(clock)}")


def _date(text: str, day_first: bool | None) -> tuple[int, int, int, str]:
    if match := _YEAR_FIRST.match(text):
        return int(match[1]), int(match[2]), int(match[3]), text[match.end() :]
    if match := _YEAR_LAST.match(text):
        first, second = int(match[1]), int(match[3])
        if day_first is None and first != second and max(first, second) <= 12:
            raise AmbiguousDateError
        day, month = (first, second) if (first > 12 if day_first is None else day_first) else (second, first)
        return int(match[4]), month, day, text[match.end() :]
    day_pattern, month_pattern = r"(?P<day>\d{1,2})(?:st|nd|rd|th)?", r"(?P<month>[a-z]{3,9})"
    for start in (rf"{day_pattern}[ ./-]*{month_pattern}", rf"{month_pattern}[ .-]+{day_pattern}"):
        if match := re.match(rf"{start}[ .,/-]+(?P<year>\d{{4}}|\d\d)(?![\d:])", text, re.IGNORECASE):
            for month, name in enumerate(_MONTHS, start=1):
                if name.startswith(match["month"].lower()):
                    return int(match["year"]), month, int(match["day"]), text[match.end() :]
    raise ValueError(text)


def _iso_time(text: str) -> str:
    match = _TIME.fullmatch(text or "0")
    if not match:
        raise ValueError(text)
    hour = int(match[1])
    if match[4] and hour <= 12:
        hour = hour % 12 + 12 * (match[4][0] in "pP")
    offset = (match[5] or "").upper().replace("UTC", "Z")
    return f"{hour:02}:{match[2] or '00'}:{match[3] or '00'}{offset}"
