"""A dose list: who took which drug when."""

import re
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from analysis.errors import InputError
from analysis.io.input_file import InputFile
from analysis.io.lists.dates import shown_order
from analysis.io.lists.rows import Checked, ListRow, Parsers, as_code, check_rows, read_records
from analysis.io.lists.subjects import CODE_SPELLINGS, SITE_SPELLINGS

_COLUMNS = {
    "subject": CODE_SPELLINGS,
    "site": SITE_SPELLINGS,
    "taken_at": ("taken", "datetime", "date_time", "date_and_time", "timestamp"),
    "date": ("dose_date", "date_taken", "day"),
    "time": ("dose_time", "time_taken", "time_of_day"),
    "drug": ("medication", "medicine", "drug_name"),
    "amount": ("amount_mg", "dose", "dose_mg", "dosage", "dosage_mg", "mg"),
}
_MILLIGRAMS = {"": 1.0, "mg": 1.0, "g": 1e3, "mcg": 1e-3, "ug": 1e-3, "μg": 1e-3}
_AMOUNT = re.compile(r"(\d+(?:[.,]\d+)?(?:e[-+]?\d\d?)?|[.,]\d+)(mg|g|mcg|ug|μg|)")
_MAX_MG = 10_000


@dataclass(frozen=True, kw_only=True)
class DoseRow:
    line: int
    subject: str
    site: str | None = None
    taken_at: datetime
    """Naive unless an offset is written."""
    drug: str
    amount_mg: float
    """Of a combination such as 100/25 or 25/100, the levodopa."""


def read_doses(path: Path | str, *, day_first: bool | None = None) -> list[DoseRow]:
    """Read every row, or raise InputError.

    `day_first` settles dates such as 03/04/2025, where no other date in the column does.
    """
    return check_doses(InputFile.open(Path(path)), day_first=day_first).whole()


def check_doses(source: InputFile, *, day_first: bool | None) -> Checked[DoseRow]:
    records = read_records(source, columns=_COLUMNS, required=("subject", "drug", "amount"))
    present = {column for record in records for column in record.cells}
    column = next((column for column in ("taken_at", "date", "time") if column in present), None)
    if column is None:
        raise InputError(f"{source.name} does not say when doses were taken. Add a column taken_at, or date and time.")
    if day_first is None:
        day_first = shown_order(record.cells.get(column, "") for record in records)
    parsers: Parsers = {
        "subject": lambda r: r.required("subject", as_code),
        "site": lambda r: r.optional("site", as_code),
        "taken_at": lambda r: _taken_at(r, column, day_first),
        "drug": lambda r: r.required("drug", as_code),
        "amount_mg": lambda r: r.required("amount", _amount_mg, "Write one dose in mg, such as 100, 0.5 mg or 100/25."),
    }
    return check_rows(records, DoseRow, parsers)


def _taken_at(record: ListRow, column: str, day_first: bool | None) -> datetime:
    if column == "time" or not record.cells.get("time"):
        return record.timed_moment(column, day_first=day_first)
    moment = record.moment(column, day_first=day_first)
    if moment.time() != datetime.min.time():
        raise record.error(column, "has a time of day, and so has the column time. Keep one.")
    return record.on_day("time", moment.date())


def _amount_mg(text: str) -> float:
    parts = [_milligrams(part) for part in re.split(r"/|(?<!e)\+", "".join(text.casefold().split()))]
    # Levodopa stands first in Europe and second in America, at 4 to 10 times its inhibitor; entacapone stands third.
    amount_mg = max(parts[:2])
    if len(parts) > 1 and not (len(parts) <= 3 and amount_mg >= 20 and 3.9 <= amount_mg / min(parts[:2]) <= 10.1):
        raise ValueError(text)
    return amount_mg


def _milligrams(text: str) -> float:
    match = _AMOUNT.fullmatch(text)
    if not match or re.fullmatch(r"[1-9][.,]\d\d0", match[1]):  # 1,000 is a thousand to some and one to others.
        raise ValueError(text)
    amount_mg = float(match[1].replace(",", ".")) * _MILLIGRAMS[match[2]]
    if not 0 < amount_mg <= _MAX_MG:
        raise ValueError(text)
    return amount_mg
