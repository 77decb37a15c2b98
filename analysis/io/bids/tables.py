"""The tables of an EMG-BIDS data set: who took part, their visits and doses, and which file is which."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from pathlib import PurePosixPath
from typing import TypeVar

from analysis.errors import InputError
from analysis.io.bids import sidecars
from analysis.io.containers.collection import Collection, Member
from analysis.io.input_file import InputFile
from analysis.io.lists.manifest import STATE_ADVICE, task_of
from analysis.io.lists.rows import (
    ListRow,
    NoRowsError,
    Parsers,
    RowError,
    as_code,
    as_key,
    check_rows,
    number_in,
    read_records,
)
from analysis.io.lists.subjects import TRAIT_COLUMNS, TRAITS, SubjectRow
from analysis.tasks import Task

PARTICIPANTS, DOSES = "participants.tsv", "sourcedata/doses.tsv"
_STATES = {state: state for state in ("on", "off", "none", "unknown")}
_Row = TypeVar("_Row")


@dataclass(frozen=True, kw_only=True)
class Participant(SubjectRow):
    id: str
    age: float | None = None
    """At the first visit."""


@dataclass(frozen=True, kw_only=True)
class Visit:
    table: str = ""
    line: int = 0
    id: str
    label: str | None = None
    started_at: datetime | None = None
    medication_state: str | None = None
    updrs_iii: float | None = None
    hoehn_yahr: float | None = None


@dataclass(frozen=True, kw_only=True)
class Scan:
    table: str = ""
    """Or the file's own place, with line 0, if no table lists it."""
    line: int = 0
    file: str
    task: Task | None = None
    """None if it is none that emgweb knows."""
    started_at: datetime | None = None


@dataclass(frozen=True, kw_only=True)
class Dose:
    line: int
    participant: str
    taken_at: datetime
    drug: str
    amount_mg: float | None


def _moment(record: ListRow, column: str = "acq_time") -> datetime | None:
    return record.optional(column, lambda _: record.moment(column, day_first=None))


_PARTICIPANT: Parsers = {
    "id": lambda r: r.required("participant_id", as_code),
    "subject": lambda r: r.optional("code", as_code) or r.cells.get("participant_id", "").removeprefix("sub-"),
    "age": lambda r: r.optional("age", lambda t: number_in(t.removesuffix("+"), 0, 125), "Write it in years."),
    **TRAITS,
}
_VISIT: Parsers = {
    "table": lambda r: r.source_name,
    "id": lambda r: r.required("session_id", as_code),
    "label": lambda r: (
        r.optional("label", as_code) if "label" in r.cells else r.cells.get("session_id", "").removeprefix("ses-")
    ),
    "started_at": lambda r: _moment(r) or _moment(r, "visit_on"),
    "medication_state": lambda r: r.optional("medication_state", lambda t: _STATES[as_key(t)], STATE_ADVICE),
    "updrs_iii": lambda r: r.number("updrs_iii", 0, 132),
    "hoehn_yahr": lambda r: r.number("hoehn_yahr", 0, 5),
}
_SCAN: Parsers = {
    "table": lambda r: r.source_name,
    "file": lambda r: r.required("filename", str),
    "task": lambda r: r.optional("task", _known_task),
    "started_at": _moment,
}
_DOSE: Parsers = {
    "participant": lambda r: r.required("participant_id", as_code),
    "taken_at": lambda r: r.timed_moment("taken_at", day_first=None),
    "drug": lambda r: r.required("drug", as_code),
    "amount_mg": lambda r: r.number("amount_mg", 1e-9, 100_000),
}


def _known_task(text: str) -> Task | None:
    try:
        return task_of(text)
    except KeyError:
        return None


@dataclass
class BidsTables:
    """`visits` are by participant id, and `scans` by participant and visit id."""

    participants: list[Participant] = field(default_factory=list)
    visits: dict[str, list[Visit]] = field(default_factory=dict)
    scans: dict[tuple[str, str], list[tuple[Scan, Member]]] = field(default_factory=lambda: defaultdict(list))
    doses: list[Dose] = field(default_factory=list)
    faults: list[RowError] = field(default_factory=list)
    columns: set[str] = field(default_factory=set)
    """Of all its tables."""


def dataset_root(collection: Collection) -> PurePosixPath | None:
    roots = (place.parent for place in collection.files if place.name == "dataset_description.json")
    return min(roots, key=lambda root: len(root.parts), default=None)


def check_dataset(collection: Collection, root: PurePosixPath) -> BidsTables:
    return _Reader(collection, root).read()


class _Reader:
    def __init__(self, collection: Collection, root: PurePosixPath) -> None:
        self.collection, self.root, self.found = collection, root, BidsTables()

    def read(self) -> BidsTables:
        found = self.found
        files: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
        for place in sorted(place for place in self.collection.files if place.is_relative_to(self.root)):
            match = re.fullmatch(r"(sub-[^/]+)/(?:(ses-[^/]+)/)?(emg/[^/]+)", str(place.relative_to(self.root)))
            if match and sidecars.is_data_file(place.name):
                files[match[1]][match[2] or ""].append(match[3])

        columns = {"code": (), "age": (), **TRAIT_COLUMNS}
        found.participants = self._rows(PARTICIPANTS, Participant, _PARTICIPANT, ["participant_id"], columns)
        listed = {participant.id for participant in found.participants}
        unlisted = [] if found.faults else [id_ for id_ in files if id_ not in listed]
        found.participants += [Participant(line=0, id=id_, subject=id_.removeprefix("sub-")) for id_ in unlisted]
        if not found.participants and not found.faults:
            raise InputError("The EMG-BIDS data set has neither participants nor EMG files. Check what was packed.")
        for participant in found.participants:
            self._read_visits(participant.id, files[participant.id])
        found.doses = self._rows(DOSES, Dose, _DOSE, ["participant_id", "taken_at", "drug"], {"amount_mg": ()})
        return found

    def _read_visits(self, participant: str, files: Mapping[str, list[str]]) -> None:
        columns = dict.fromkeys(("acq_time", "visit_on", "label", "medication_state", "updrs_iii", "hoehn_yahr"), ())
        visits = self._rows(f"{participant}/{participant}_sessions.tsv", Visit, _VISIT, ["session_id"], columns)
        listed = {visit.id for visit in visits}
        visits += [
            Visit(table=participant, id=id_, label=id_.removeprefix("ses-")) for id_ in files if id_ not in listed
        ]
        self.found.visits[participant] = visits
        for visit in visits:
            self._read_scans(participant, visit.id, files.get(visit.id, []))

    def _read_scans(self, participant: str, visit: str, files: list[str]) -> None:
        folder = PurePosixPath(participant, visit)
        columns = dict.fromkeys(("acq_time", "task"), ())
        rows = self._rows(f"{folder}/{'_'.join(folder.parts)}_scans.tsv", Scan, _SCAN, ["filename"], columns)
        scans = {row.file: row for row in rows if sidecars.is_data_file(PurePosixPath(row.file).name)}
        for scan in scans.values():
            if scan.file not in files:
                self.found.faults.append(
                    RowError(scan.table, scan.line, "its file is missing. Add it to the data set.")
                )
        for file in files:
            scan = scans.get(file) or Scan(table=str(folder / file), file=file)
            entity = re.search(r"_task-([^_]+)", file)
            scan = replace(scan, task=scan.task or _known_task(entity[1] if entity else ""))
            self.found.scans[participant, visit].append((scan, self.collection.member(self.root / folder / file)))

    def _rows(
        self,
        table: str,
        row_type: Callable[..., _Row],
        parsers: Parsers,
        required: Sequence[str],
        optional: Mapping[str, Sequence[str]],
    ) -> list[_Row]:
        if (path := self.collection.files.get(self.root / table)) is None:
            return []
        try:
            columns = {**dict.fromkeys(required, ()), **optional}
            records = read_records(InputFile.open(path, table), columns=columns, required=required)
        except NoRowsError:
            return []
        except InputError as error:
            self.found.faults.append(RowError(table, 0, str(error)))
            return []
        checked = check_rows([_as_typed(record) for record in records], row_type, parsers)
        self.found.faults += checked.faults
        self.found.columns |= checked.columns
        return checked.rows


def _as_typed(record: ListRow) -> ListRow:
    """Without the apostrophe that keeps a spreadsheet from taking a cell for a formula."""
    return replace(record, cells={key: re.sub(r"^'(?=[-=+@])", "", cell) for key, cell in record.cells.items()})
