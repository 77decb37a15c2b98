"""Writing rows as they come, so that memory does not grow with the study."""

import csv
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import polars as pl
import xlsxwriter

from emgweb.base.csv_cells import inert
from emgweb.exports.columns import COLUMNS, TABLES, Row

SHEET_ROWS = 1_048_576
BATCH_ROWS = 20_000
_PARQUET_TYPES: dict[str, Any] = {
    "text": pl.String,
    "integer": pl.Int64,
    "number": pl.Float64,
    "boolean": pl.Boolean,
    "time": pl.Datetime("us", "UTC"),
    "date": pl.Date,
}

Rows = Iterable[tuple[str, Row]]
"""Each with the name of its table. Tables may take turns."""


def as_text(value: object) -> object:
    if isinstance(value, bool):
        return str(value).upper()
    return value.isoformat() if isinstance(value, date) else inert(value)


def write_csv(rows: Rows, folder: Path) -> None:
    with ExitStack() as files:
        writers = {}
        for table, names in TABLES.items():
            # Without the byte order mark, Excel garbles µV.
            file = files.enter_context((folder / f"{table}.csv").open("w", encoding="utf-8-sig", newline=""))
            writers[table] = csv.writer(file)
            writers[table].writerow(names)
        for table, cells in _cells(rows):
            writers[table].writerow(map(as_text, cells))


def write_xlsx(rows: Rows, folder: Path) -> None:
    """A table too long for a sheet goes on in `features_2` and so on. Times are text, as cells hold no offset."""
    options = {"constant_memory": True, "use_zip64": True}
    with (
        TemporaryDirectory() as scratch,
        xlsxwriter.Workbook(folder / "tables.xlsx", options | {"tmpdir": scratch}) as workbook,
    ):

        def new_sheet(table: str, number: int) -> Any:
            sheet = workbook.add_worksheet(f"{table}_{number}" if number > 1 else table)
            sheet.write_row(0, 0, TABLES[table])
            sheet.freeze_panes(1, 0)
            return sheet

        sheets, written = {table: new_sheet(table, 1) for table in TABLES}, dict.fromkeys(TABLES, 0)
        for table, cells in _cells(rows):
            full, line = divmod(written[table], SHEET_ROWS - 1)
            if full and not line:
                sheets[table] = new_sheet(table, full + 1)
            written[table] += 1
            for column, cell in enumerate(cells):
                if isinstance(cell, str | date):  # `write` would make formulas and links of some text.
                    sheets[table].write_string(line + 1, column, cell if isinstance(cell, str) else cell.isoformat())
                elif cell is not None:
                    sheets[table].write(line + 1, column, cell)


def write_parquet(rows: Rows, folder: Path) -> None:
    batches: dict[str, list[list[Any]]] = {table: [] for table in TABLES}
    parts: dict[str, list[Path]] = {table: [] for table in TABLES}
    with TemporaryDirectory() as scratch:

        def flush(table: str) -> None:
            schema = {name: _PARQUET_TYPES[COLUMNS[name].type] for name in TABLES[table]}
            parts[table].append(Path(scratch, f"{table}-{len(parts[table])}"))
            pl.DataFrame(batches[table], schema, orient="row").write_parquet(parts[table][-1])
            batches[table].clear()

        for table, cells in _cells(rows):
            batches[table].append(cells)
            if len(batches[table]) == BATCH_ROWS:
                flush(table)
        for table in TABLES:
            flush(table)
            pl.scan_parquet(parts[table]).sink_parquet(folder / f"{table}.parquet", row_group_size=BATCH_ROWS)


def _cells(rows: Rows) -> Iterator[tuple[str, list[Any]]]:
    for table, row in rows:
        yield table, [None if row[name] == "" else row[name] for name in TABLES[table]]
