"""A table's text cells as numbers, in the spellings that spreadsheets give them."""

import re
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from analysis.io.text.layout import CLOCK, THOUSANDS, TextLayout, is_number
from analysis.signals import Floats

if TYPE_CHECKING:
    import polars as pl

_FEWEST_HUNDREDS = 3
"""Different whole numbers from 100 to 999. A single one may be a code for a missing value."""


def numbers_of(table: "pl.DataFrame", layout: TextLayout) -> "tuple[pl.DataFrame, bool]":
    """Null where a cell is no number; and whether whole numbers were found to have a thousands mark."""
    import polars as pl

    columns = [_signed(cells) for cells in table]
    # One column can prove it, and then it holds for those that never drop below a thousand too.
    marks = [mark for mark in ",." if any(_has_hundreds(cells) and _is_grouped(cells, mark) for cells in columns)]
    numbers = {cells.name: _numbers(cells, column, layout, marks) for column, cells in enumerate(columns)}
    return pl.DataFrame(numbers), bool(marks)


def _signed(cells: "pl.Series") -> "pl.Series":
    cells = cells.str.replace("−", "-", literal=True)
    # Beside minus signs, brackets would mean something else.
    if cells.str.starts_with("(").any() and not cells.str.contains(r"^-[0.,]*[1-9]").any():
        return cells.str.replace(r"^\(([\d.,].*)\)$", "-$1")
    return cells


def _numbers(cells: "pl.Series", column: int, layout: TextLayout, thousands_marks: list[str]) -> "pl.Series":
    import polars as pl

    if layout.is_text(column):
        return pl.Series(cells.name, dtype=pl.Float64).extend_constant(None, len(cells))
    if layout.is_clock(column):
        hours, minutes, seconds = (_cast(cells.str.extract(CLOCK, group)) for group in (1, 2, 3))
        return hours.fill_null(0) * 3600 + minutes * 60 + seconds
    if any(_is_grouped(cells, mark) for mark in thousands_marks):
        return _cast(cells.str.replace_all("[.,]", ""))
    mark = "[ \xa0\u202f'" + {",": ".", ".": ",", None: ""}[layout.decimal] + "]"
    is_grouped = cells.str.contains(rf"^[-+]?[1-9]\d{{0,2}}({mark}\d{{3}})+([{layout.decimal or '.,'}]\d+)?$")
    if is_grouped.any():
        cells = cells.str.replace_all(mark, "").zip_with(is_grouped.fill_null(False), cells)
    return _cast(cells)


def may_be_grouped(values: Floats) -> bool:
    """Whether a column may be `870`, `1,030`, `990` with the thousands mark taken for a decimal mark.

    Only the text can settle that, and it is slow to go through.
    """
    for sizes in map(np.abs, (values[:1000], values)):
        is_whole = sizes == np.rint(sizes)
        if np.where(is_whole, sizes >= 1000, sizes < 1).any():
            return False
    has_fractions = (~is_whole & np.isfinite(sizes)).any()
    return bool(has_fractions and (sizes[is_whole] >= 100).sum() >= _FEWEST_HUNDREDS and (np.diff(values) < 0).any())


def grouping_doubts(layout: TextLayout, columns: Sequence[Floats]) -> list[str]:
    """Where all marks look like that of `2,048`, nothing tells a thousand from a fraction."""
    marked = [cell for row in layout.first_rows for cell in row if is_number(cell) and re.search("[.,]", cell)]
    # Whoever groups digits with points parts no columns with commas.
    if not marked or (layout.delimiter, layout.decimal) == (",", "."):
        return []
    if not all(re.fullmatch(THOUSANDS, cell) for cell in marked):
        return []
    if any(((values != 0) & (np.abs(values) < 1)).any() for values in columns):
        return []
    return [
        f"Numbers such as {marked[0]} are read as decimals. If that is a thousands mark, the values are 1000 times too "
        "small: export them without it."
    ]


def _has_hundreds(cells: "pl.Series") -> bool:
    """No program writes `870` beside `1.030` and means a decimal: it would write `870.000`, or `1.03` and `0.5` too."""
    return cells.filter(cells.str.contains(r"^[-+]?[1-9]\d\d$")).n_unique() >= _FEWEST_HUNDREDS


def _is_grouped(cells: "pl.Series", mark: str) -> bool:
    marked = cells.filter(cells.str.contains(r"\d[.,]|[.,]\d|\d{4}"))
    return len(marked) > 0 and marked.str.contains(rf"^[-+]?[1-9]\d{{0,2}}([{mark}]\d{{3}})+$").all()


def _cast(cells: "pl.Series") -> "pl.Series":
    return cells.str.replace(",", ".", literal=True).cast(float, strict=False)
