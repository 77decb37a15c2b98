"""A typed list, such as a manifest: named columns of text, and errors that name the line and the value."""

import csv
import io
import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime
from typing import Any, Generic, TypeVar

from analysis.errors import InputError
from analysis.io.containers.workbooks import is_workbook, sheets
from analysis.io.foreign import foreign_kind
from analysis.io.input_file import InputFile
from analysis.io.lists.dates import AmbiguousDateError, has_time, parse_moment, parse_time

_Value = TypeVar("_Value")
_BLANK = ("", "na", "n/a", "#n/a", "nan", "null", "-", "?")


class RowError(InputError):
    """A fault in one row, which leaves the other rows readable."""

    def __init__(self, table: str, line: int, complaint: str) -> None:
        super().__init__(f"{table}, line {line}: {complaint}")
        self.table, self.line, self.complaint = table, line, complaint


class DateOrderError(RowError):
    """Saying whether the day comes first mends it."""


class NoRowsError(InputError):
    pass


@dataclass(frozen=True)
class ListRow:
    source_name: str
    line: int
    cells: Mapping[str, str]
    flaw: str = ""
    """Why none of its cells can be trusted."""

    def optional(self, column: str, parse: Callable[[str], _Value | None], advice: str = "") -> _Value | None:
        if self.cells.get(column, "").casefold() in _BLANK:
            return None
        return self.required(column, parse, advice)

    def required(self, column: str, parse: Callable[[str], _Value], advice: str = "") -> _Value:
        if not self.cells.get(column):
            raise RowError(self.source_name, self.line, f"the {column} is missing. Fill it in.")
        if re.search(r"[\ufffd\x00-\x08\x0e-\x1f]", self.cells[column]):
            raise self.error(column, "holds a character that cannot be read. Type it again.")
        try:
            return parse(self.cells[column])
        except InputError:
            raise
        except (ValueError, KeyError):
            raise self.error(column, f"is not understood. {advice}") from None

    def number(self, column: str, low: float, high: float) -> float | None:
        return self.optional(
            column, lambda text: number_in(text, low, high), f"Write a number from {low:g} to {high:g}."
        )

    def moment(self, column: str, *, day_first: bool | None) -> datetime:
        def parse(text: str) -> datetime:
            try:
                return parse_moment(text, day_first=day_first)
            except AmbiguousDateError:
                advice = "Write dates as YYYY-MM-DD, or say whether the day comes first."
                raise self.error(column, f"could be day-first or month-first. {advice}", DateOrderError) from None

        return self.required(column, parse, "Write it like 2025-03-31 14:30.")

    def timed_moment(self, column: str, *, day_first: bool | None) -> datetime:
        moment = self.moment(column, day_first=day_first)
        if not has_time(self.cells[column]):
            raise self.error(column, "has no time of day. Add it, like 2025-03-31 14:30.")
        return moment

    def on_day(self, column: str, day: date) -> datetime:
        return self.required(column, lambda text: parse_time(text, day=day), "Write it like 14:30.")

    def error(self, column: str, complaint: str, kind: type[RowError] = RowError) -> RowError:
        return kind(self.source_name, self.line, f"the {column} {self.cells[column]!r} {complaint}")


@dataclass(frozen=True)
class Checked(Generic[_Value]):
    """A list's readable rows, and every fault in the others."""

    rows: list[_Value]
    faults: list[RowError]
    columns: frozenset[str]

    def whole(self) -> list[_Value]:
        if self.faults:
            raise self.faults[0]
        return self.rows


Parsers = Mapping[str, Callable[[ListRow], Any]]
"""For each field of a row, how to get it from a record."""


def check_rows(records: Sequence[ListRow], row_type: Callable[..., _Value], parsers: Parsers) -> Checked[_Value]:
    rows, faults = [], []
    for record in records:
        if record.flaw:
            faults.append(RowError(record.source_name, record.line, record.flaw))
            continue
        fields = {}
        for name, parse in parsers.items():
            try:
                fields[name] = parse(record)
            except RowError as fault:
                faults.append(fault)
        if len(fields) == len(parsers):
            rows.append(row_type(line=record.line, **fields))
    return Checked(rows, faults, frozenset(column for record in records for column in record.cells))


def as_key(text: str) -> str:
    """`UPDRS-III` and `updrs iii` are `updrs_iii`."""
    return "_".join(re.findall(r"[^\W_]+", text.casefold()))


def as_code(text: str) -> str:
    """Codes that look the same are the same, however their accents and spaces were typed."""
    return " ".join(unicodedata.normalize("NFC", text).split())


def number_in(text: str, low: float, high: float) -> float:
    value = float(text.replace(",", "."))
    if not low <= value <= high:
        raise ValueError(text)
    return value


def read_records(source: InputFile, *, columns: Mapping[str, Sequence[str]], required: Sequence[str]) -> list[ListRow]:
    """`columns` gives each column's other spellings. Titles, empty rows and unknown columns are passed over."""
    known = {spelling.replace("_", ""): key for key, others in columns.items() for spelling in (key, *others)}

    def keys(line: str, delimiter: str) -> list[str | None]:
        return [known.get(as_key(cell).replace("_", "")) for cell in line.split(delimiter)]

    def best_header(lines: list[str]) -> tuple[int, int, str]:
        """How many required columns it has, its line and its delimiter."""
        scored = [
            (len(set(keys(line, delimiter)) & set(required)), at, delimiter)
            for at, line in enumerate(lines[:100])
            for delimiter in ",;\t|"
        ]
        return max(scored, key=lambda candidate: candidate[0])

    tables = [(best_header(lines), lines) for lines in _tables(source)]
    if sum(score == len(required) for (score, _, _), _ in tables) > 1:
        raise InputError(f"{source.name} has such a list on several sheets. Put all rows on one sheet.")
    (_, start, delimiter), lines = max(tables, key=lambda table: table[0][0])
    rows = _rows(lines, start, delimiter, source.name)
    header = [known.get(as_key(cell).replace("_", "")) for cell in rows[0][1]] if rows else []
    if missing := [key for key in required if key not in header]:
        raise InputError(f"{source.name} has no column {missing[0]!r}. Its header needs: {', '.join(required)}.")
    if twice := [key for key in header if key and header.count(key) > 1]:
        raise InputError(f"{source.name}, line {start + 1}: two columns give the {twice[0]}. Keep one.")

    records = []
    for line, cells in rows[1:]:
        if cells in (rows[0][1], ["```"]) or (cells[0].startswith("#") and not any(cells[max(len(required) - 1, 1) :])):
            continue
        flaw = f"it has more cells than the header. Put values with {delimiter!r} in quotes."
        named = {key: cell for key, cell in zip(header, cells, strict=False) if key}
        records.append(ListRow(source.name, line, named, flaw if any(cells[len(header) :]) else ""))
    if not records:
        raise NoRowsError(f"{source.name} has a header but no rows. Add one row for each entry.")
    return records


def _tables(source: InputFile) -> list[list[str]]:
    """The lines of the file, or of each of its sheets."""
    if is_workbook(source):
        return [sheet.text.whole().split("\n") for _, sheet in sheets(source) if sheet.text] or [[""]]
    if kind := foreign_kind(source) or (source.text is None and "a binary file"):
        raise InputError(f"{source.name} is {kind}, not a table. Save it as CSV or XLSX.")
    assert source.text is not None
    return [source.text.whole().split("\n")]


def _rows(lines: list[str], start: int, delimiter: str, name: str) -> list[tuple[int, list[str]]]:
    reader = csv.reader(io.StringIO("\n".join(lines[start:])), delimiter=delimiter, skipinitialspace=True)
    rows, line = [], start + 1
    try:
        for row in reader:
            if any(cells := [cell.strip() for cell in row]):
                if any(cell.count(delimiter) >= len(cells) - 1 and "\n" in cell for cell in cells):
                    raise csv.Error
                rows.append((line, cells))
            line = start + reader.line_num + 1
    except csv.Error:
        raise InputError(f"{name}, line {line} opens a quotation that is not closed. Close it.") from None
    return rows
