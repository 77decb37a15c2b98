"""The numbers of a text table, parsed by polars: straight from the file unless it needs tidying first."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from analysis.errors import InputError
from analysis.io.layout import CLOCK, MISSING, SPACES, Layout, is_comment, is_number, split
from analysis.io.source import Source
from analysis.io.text import Text
from analysis.signals import Floats

if TYPE_CHECKING:
    import polars as pl

_TAIL_BYTES = 64 * 1024


@dataclass(frozen=True, eq=False)
class Table:
    layout: Layout
    columns: tuple[Floats, ...]
    """Each runs to its own last value, with NaN for empty cells. Clock times are in seconds; text columns are empty."""
    warnings: tuple[str, ...]


def read_table(source: Source, *, width: int | None = None) -> Table:
    """`width` is the number of columns, where the header knows better than the first rows."""
    import polars as pl

    text, layout = source.text, source.layout
    if text is None or layout is None:
        raise InputError(f"{source.name} has a header but no rows of samples. Export it again.")
    _refuse_if_cut_off(source, text, layout)
    width = max(width or 0, layout.width)
    frame, unreadable = _parse_directly(text, layout, width), 0
    if frame is None:
        frame, unreadable = _parse_tidied(text, layout, width, source.name)
    if all(frame.null_count().row(0)):
        frame = frame.filter(pl.any_horizontal(pl.all().is_not_null()))
    columns = tuple(_to_last_value(frame.drop_in_place(name)) for name in frame.columns)
    warning = f"{unreadable} of the cells among the samples cannot be read as numbers and count as missing."
    return Table(layout, columns, (*layout.warnings, warning) if unreadable else layout.warnings)


def _refuse_if_cut_off(source: Source, text: Text, layout: Layout) -> None:
    if text.is_plain:
        with source.path.open("rb") as file:
            file.seek(max(0, source.size - _TAIL_BYTES))
            tail = file.read().decode("latin-1")
    else:
        tail = text.whole()[-_TAIL_BYTES:]
    *earlier, last = tail.split("\n")
    row = split(last.replace("\r", ""), layout.delimiter)
    if not earlier or not row or not is_number(row[0]) or last.endswith("\r"):
        return
    before = split(earlier[-1].replace("\r", ""), layout.delimiter)
    lacks_cells = any(before[len(row) :]) or (not row[-1] and any(before[len(row) - 1 :]))
    if lacks_cells or re.fullmatch(r"[-+]|[-+\d.,]+[eE][-+]?", row[-1]):
        raise InputError(f"{source.name} is cut off in the middle of its last row. Copy or export it again.")


def _parse(data: Path | bytes, *, width: int, dtype: Any, **options: Any) -> "pl.DataFrame":
    import polars as pl

    schema = {str(column): dtype for column in range(width)}
    return pl.read_csv(data, has_header=False, schema=schema, encoding="utf8-lossy", glob=False, **options)


def _parse_directly(text: Text, layout: Layout, width: int) -> "pl.DataFrame | None":
    """None if the file holds anything but regular rows of numbers."""
    import polars as pl

    if not text.is_plain or layout.delimiter == SPACES or layout.delimiter == layout.decimal:
        return None
    try:
        return _parse(
            text.path,
            width=width,
            dtype=pl.Float64,
            separator=layout.delimiter,
            skip_lines=len(layout.header),
            decimal_comma=layout.decimal == ",",
        )
    except pl.exceptions.PolarsError:
        return None


def _parse_tidied(text: Text, layout: Layout, width: int, file_name: str) -> "tuple[pl.DataFrame, int]":
    """The numbers, and how many cells should have been numbers and were not."""
    import polars as pl

    lines = [line for line in text.whole().split("\n")[len(layout.header) :] if not is_comment(line)]
    rows = pl.Series("row", lines, dtype=pl.String)
    if layout.delimiter == SPACES:
        parts = rows.str.extract_all(r"\S+")
    elif rows.str.contains('"', literal=True).any():
        parts = pl.Series("row", [list(split(line, layout.delimiter)) for line in lines], dtype=pl.List(pl.String))
    else:
        parts = rows.str.split(layout.delimiter)
    cells = parts.to_frame().select(
        pl.col("row").list.get(column, null_on_oob=True).str.strip_chars().replace("", None).alias(str(column))
        for column in range(width)
    )
    numbers = cells.select(_number(column, layout).alias(str(column)) for column in range(width))
    # Text below the last number is a footer.
    has_number = numbers.select(pl.any_horizontal(pl.all().is_not_null())).to_series()
    length = has_number.arg_true()[-1] + 1 if has_number.any() else 0
    cells, numbers = cells.head(length), numbers.head(length)
    n_words = cells.select(pl.sum_horizontal(~pl.all().str.contains(MISSING))).to_series()
    if ((n_words > 1) & ~has_number.head(length)).any():
        raise InputError(
            f"{file_name} has a second header among its samples. Export each recording to a file of its own."
        )
    unreadable = 0
    for name in (str(column) for column in range(width) if not layout.is_text(column)):
        lost = numbers[name].is_null() & cells[name].is_not_null()
        n_garbled = int((lost & ~cells[name].str.contains(MISSING)).sum())
        unreadable += n_garbled
        if n_garbled > max(2, length / 10):
            # So many follow a pattern, such as negatives in brackets, and the rest would be a biased signal.
            lost = cells[name].is_not_null()
        numbers = numbers.with_columns(pl.when(lost).then(np.nan).otherwise(pl.col(name)).alias(name))
    return numbers, unreadable


def _number(column: int, layout: Layout) -> "pl.Expr":
    import polars as pl

    cell = pl.col(str(column))
    if layout.is_text(column):
        return pl.repeat(None, pl.len(), dtype=pl.Float64)
    if layout.is_clock(column):
        hours, minutes, seconds = (
            cell.str.extract(CLOCK, group).str.replace(",", ".").cast(pl.Float64, strict=False) for group in (1, 2, 3)
        )
        return hours.fill_null(0) * 3600 + minutes * 60 + seconds
    if layout.decimal:
        mark = "[. \xa0\u202f']" if layout.decimal == "," else "[, \xa0\u202f']"
        is_grouped = cell.str.contains(rf"^[-+−]?[1-9]\d{{0,2}}({mark}\d{{3}})+([{layout.decimal}]\d+)?$")
        cell = pl.when(is_grouped).then(cell.str.replace_all(mark, "")).otherwise(cell)
    return cell.str.replace(",", ".", literal=True).str.replace("−", "-", literal=True).cast(pl.Float64, strict=False)


def _to_last_value(column: "pl.Series") -> Floats:
    if column.null_count():
        filled = column.is_not_null().arg_true()
        column = column.head(filled[-1] + 1 if len(filled) else 0)
    return column.to_numpy(writable=True)
