"""A manifest: the table that says whose recording each file is."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path
from typing import Literal

from analysis.io.channels.units import UNIT_ADVICE, find_unit
from analysis.io.input_file import InputFile
from analysis.io.lists.dates import shown_order
from analysis.io.lists.rows import Checked, Parsers, as_code, as_key, check_rows, number_in, read_records
from analysis.io.lists.subjects import CODE_SPELLINGS, SITE_SPELLINGS, group_of, sex_of
from analysis.tasks import Task

_COLUMNS = {
    "file": ("filename", "path", "file_path"),
    "subject": CODE_SPELLINGS,
    "group": (),
    "task": (),
    "site": SITE_SPELLINGS,
    "session": ("visit",),
    "recorded_at": ("recorded",),
    "medication_state": ("med_state",),
    "age": ("age_years",),
    "sex": ("gender",),
    "updrs_iii": ("updrs_3", "mds_updrs_iii"),
    "rate": ("rate_hz", "sampling_rate", "sampling_rate_hz"),
    "unit": ("units",),
}
_State = Literal["on", "off", "none"]
_STATES: dict[str, _State | None] = {"on": "on", "off": "off", "none": "none", "unknown": None}
STATE_ADVICE = "Write on, off, or none for someone who takes no medication."


@dataclass(frozen=True, kw_only=True)
class ManifestRow:
    line: int
    file: Path
    subject: str
    group: str
    """In lower case."""
    task: Task
    own_task: str | None = None
    """The name of the study's own task, of which `task` is then the base."""
    site: str | None = None
    session: str | None = None
    recorded_at: datetime | None = None
    """Naive unless an offset is written. A date alone is a naive midnight, as spreadsheets have it."""
    medication_state: _State | None = None
    """`none` is for someone who takes no medication, and None where the state is not known."""
    age: float | None = None
    sex: Literal["f", "m"] | None = None
    updrs_iii: float | None = None
    rate_hz: float | None = None
    unit: str | None = None


def read_manifest(path: Path | str, *, day_first: bool | None = None) -> list[ManifestRow]:
    """Read every row, or raise InputError. The listed files are not opened.

    `day_first` settles dates such as 03/04/2025, where no other date in the column does.
    """
    source = InputFile.open(Path(path))
    return check_manifest(source, folder=source.path.absolute().parent, day_first=day_first).whole()


def check_manifest(
    source: InputFile,
    *,
    folder: Path,
    day_first: bool | None,
    needs_group: bool = True,
    own_tasks: Mapping[str, Task] | None = None,
) -> Checked[ManifestRow]:
    """Files are relative to `folder`. Without `needs_group`, a row that names no group has `unknown`.

    `own_tasks` are further names for the task column, each with its base.
    """
    bases = own_tasks or {}
    own_names = {task_key(name): name for name in bases}
    tasks = _TASKS | {key: bases[name] for key, name in own_names.items()}
    required = ("file", "subject", "group", "task") if needs_group else ("file", "subject", "task")
    records = read_records(source, columns=_COLUMNS, required=required)
    if day_first is None:
        day_first = shown_order(record.cells.get("recorded_at", "") for record in records)
    parsers: Parsers = {
        "file": lambda r: folder / r.required("file", _path, "Write the file's path."),
        "subject": lambda r: r.required("subject", as_code),
        "group": lambda r: (r.required if needs_group else r.optional)("group", group_of) or "unknown",
        "task": lambda r: r.required(
            "task", lambda t: tasks[task_key(t)], f"Use one of: {', '.join([*bases, *Task])}."
        ),
        "own_task": lambda r: own_names.get(task_key(r.cells.get("task", ""))),
        "site": lambda r: r.optional("site", as_code),
        "session": lambda r: r.optional("session", as_code),
        "recorded_at": lambda r: r.optional("recorded_at", lambda _: r.moment("recorded_at", day_first=day_first)),
        "medication_state": lambda r: r.optional("medication_state", lambda t: _STATES[as_key(t)], STATE_ADVICE),
        "age": lambda r: r.number("age", 0, 125),
        "sex": lambda r: r.optional("sex", sex_of, "Write f or m."),
        "updrs_iii": lambda r: r.number("updrs_iii", 0, 132),
        "rate_hz": lambda r: r.optional("rate", _rate, "Write the rate in Hz without a thousands mark, such as 2000."),
        "unit": lambda r: r.optional("unit", _unit, UNIT_ADVICE),
    }
    return check_rows(records, ManifestRow, parsers)


def task_key(name: str) -> str:
    """Names with the same key are one task to a manifest."""
    return as_key(as_code(name)).replace("_", "")


_TASKS = {task_key(text): task for task in Task for text in (task.value, task.label)}


def task_of(text: str) -> Task:
    """Raises KeyError."""
    return _TASKS[task_key(text)]


def _path(text: str) -> Path:
    if "\0" in text:
        raise ValueError(text)
    return Path(text.replace("\\", "/"))


def _rate(text: str) -> float:
    digits = re.sub(r"(?i)\s|hz$", "", text)
    if re.fullmatch(r"[1-9]\d?[.,]\d{3}", digits):  # 2,000 is two thousand to some and two to others.
        raise ValueError(text)
    return number_in(digits, 1e-3, 1e7)


def _unit(text: str) -> str:
    if find_unit(text) is None:
        raise ValueError(text)
    return text
