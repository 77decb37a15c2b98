"""A manifest: the table that says whose recording each file is."""

import re
import unicodedata
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Literal

from analysis.io.dates import shown_order
from analysis.io.records import Record, as_code, as_key, read_records
from analysis.io.source import Source
from analysis.io.units import find_unit
from analysis.tasks import Task

_COLUMNS = {
    "file": ("filename", "path", "file_path"),
    "subject": ("subject_id", "subject_code", "participant", "participant_id"),
    "group": (),
    "task": (),
    "site": ("centre", "center"),
    "session": ("visit",),
    "recorded_at": ("recorded",),
    "medication_state": ("med_state",),
    "age": ("age_years",),
    "sex": ("gender",),
    "updrs_iii": ("updrs_3", "mds_updrs_iii"),
    "rate": ("rate_hz", "sampling_rate", "sampling_rate_hz"),
    "unit": ("units",),
}
_TASKS = {as_key(text).replace("_", ""): task for task in Task for text in (task.value, task.label)}
_STATES: dict[str, Literal["on", "off"] | None] = {"on": "on", "off": "off", "unknown": None, "none": None}
_SEXES: dict[str, Literal["f", "m"] | None] = {
    "f": "f",
    "female": "f",
    "w": "f",
    "woman": "f",
    "m": "m",
    "male": "m",
    "man": "m",
    "other": None,
    "unknown": None,
}


@dataclass(frozen=True, kw_only=True)
class ManifestRow:
    line: int
    file: Path
    subject: str
    group: str
    """In lower case."""
    task: Task
    site: str | None = None
    session: str | None = None
    recorded_at: datetime | None = None
    """Naive unless an offset is written."""
    medication_state: Literal["on", "off"] | None = None
    age: float | None = None
    sex: Literal["f", "m"] | None = None
    updrs_iii: float | None = None
    rate_hz: float | None = None
    unit: str | None = None


def read_manifest(path: Path | str, *, day_first: bool | None = None) -> list[ManifestRow]:
    """Read every row, or raise InputError. The listed files are not opened.

    `day_first` settles dates such as 03/04/2025, where no other date in the column does.
    """
    source = Source.open(Path(path))
    records = read_records(source, columns=_COLUMNS, required=("file", "subject", "group", "task"))
    if day_first is None:
        day_first = shown_order(record.cells.get("recorded_at", "") for record in records)
    return [_row(record, source.path.absolute().parent, day_first) for record in records]


def _row(record: Record, folder: Path, day_first: bool | None) -> ManifestRow:
    def number(column: str, low: float, high: float) -> float | None:
        advice = f"Write a number from {low:g} to {high:g}."
        return record.optional(column, lambda text: _number(text, low, high), advice)

    return ManifestRow(
        line=record.line,
        file=folder / record.required("file", _path, "Write the file's path."),
        subject=record.required("subject", as_code),
        group=record.required("group", lambda text: unicodedata.normalize("NFKC", as_code(text)).lower().rstrip(".")),
        task=record.required("task", lambda t: _TASKS[as_key(t).replace("_", "")], f"Use one of: {', '.join(Task)}."),
        site=record.optional("site", as_code),
        session=record.optional("session", as_code),
        recorded_at=record.optional("recorded_at", lambda _: record.moment("recorded_at", day_first=day_first)),
        medication_state=record.optional("medication_state", lambda text: _STATES[as_key(text)], "Write on or off."),
        age=number("age", 0, 125),
        sex=record.optional("sex", lambda text: _SEXES[as_key(text)], "Write f or m."),
        updrs_iii=number("updrs_iii", 0, 132),
        rate_hz=record.optional("rate", _rate, "Write the rate in Hz without a thousands mark, such as 2000."),
        unit=record.optional("unit", _unit, "Use uV, mV, V, g or m/s^2."),
    )


def _path(text: str) -> Path:
    if "\0" in text:
        raise ValueError(text)
    return Path(text.replace("\\", "/"))


def _number(text: str, low: float, high: float) -> float:
    value = float(text.replace(",", "."))
    if not low <= value <= high:
        raise ValueError(text)
    return value


def _rate(text: str) -> float:
    digits = re.sub(r"(?i)\s|hz$", "", text)
    if re.fullmatch(r"[1-9]\d?[.,]\d{3}", digits):  # 2,000 is two thousand to some and two to others.
        raise ValueError(text)
    return _number(digits, 1e-3, 1e7)


def _unit(text: str) -> str:
    if find_unit(text) is None:
        raise ValueError(text)
    return text
