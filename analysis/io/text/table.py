"""The numbers of a text table, parsed by polars: straight from the file unless it needs tidying first."""

import io
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from analysis.errors import InputError
from analysis.io.input_file import InputFile
from analysis.io.limits import MAX_SAMPLES, check_claim
from analysis.io.text.cell_numbers import grouping_doubts, may_be_grouped, numbers_of
from analysis.io.text.cut_off import shortened_column
from analysis.io.text.decoding import Text
from analysis.io.text.layout import COMMA_AND_SPACE, MISSING, SPACES, TextLayout, is_comment, split
from analysis.signals import Floats

if TYPE_CHECKING:
    import polars as pl

_GROUPED = "Among whole numbers, a comma or a point before three digits is taken as a thousands mark."
_SUMMARY = (
    r"(?i)^(mean|av(era)?ge?|median|sd|st\.? ?d(ev)?|rms|"
    r"(min|max)(imum)?|peak|sum|total|mittelwert|media|moyenne)\b"
)
_PIECE_BYTES = 4 * 1024**2
_MAX_COLUMNS = 2048
"""Well above the limit on channels, since readers leave columns out."""
_COLUMNS_PER_CHANNEL = 2
"""At most: each channel may have its own time column."""


@dataclass(frozen=True, eq=False)
class TextTable:
    layout: TextLayout
    columns: tuple[Floats, ...]
    """Each runs to its own last value, with NaN for empty cells. Clock times are in seconds; text columns are empty."""
    warnings: tuple[str, ...]


def read_table(source: InputFile, *, width: int | None = None) -> TextTable:
    """`width` is the number of columns, where the header knows better than the first rows."""
    import polars as pl

    text, layout = source.text, source.layout
    if text is None or layout is None:
        raise InputError(f"{source.name} has a header but no rows of samples. Export it again.")
    shortened = shortened_column(text, layout, name=source.name)
    width = max(width or 0, layout.width)
    if width > _MAX_COLUMNS:
        check_claim(name=source.name, channels=width)
    try:
        frames = _parse_directly(text, layout, width, source.name)
        columns = _gathered(frames, width=width, n_pieces=source.size / _PIECE_BYTES)
    except pl.exceptions.PolarsError:
        columns = None
    warnings = list(layout.warnings)
    if columns is None or any(map(may_be_grouped, columns)):
        frame, doubts = _parse_tidied(text, layout, width, source.name)
        columns = _gathered([frame], width=width, n_pieces=1) or (np.empty(0),) * width
        warnings += doubts
    if _GROUPED not in warnings:
        warnings += grouping_doubts(layout, columns)
    if shortened is not None and shortened < width and len(columns[shortened]):
        columns[shortened][-1] = np.nan
        warnings.append("The file seems cut off inside its last number, which is left out. Check that it is complete.")
    return TextTable(layout, columns, tuple(warnings))


def remarks(source: InputFile, *, after_column: int) -> list[tuple[int, str]]:
    """Text in the cells right of a column, such as comments, each with its row in `read_table`'s columns."""
    if source.text is None or source.layout is None:
        return []
    delimiter, found = source.layout.delimiter, []
    lines = source.text.whole().split("\n")[len(source.layout.header) :]
    rows = (line for line in lines if line.strip(delimiter + " ") and not is_comment(line))
    for row, line in enumerate(rows):
        if line.count(delimiter) > after_column and (text := " ".join(split(line, delimiter)[after_column + 1 :])):
            found.append((row, text.strip()))
    return [(row, text) for row, text in found if text]


def _parse_directly(text: Text, layout: TextLayout, width: int, file_name: str) -> "Iterator[pl.DataFrame]":
    """Gives nothing, or raises polars' error, if the file holds anything but regular rows of numbers."""
    import polars as pl

    if layout.delimiter in (SPACES, COMMA_AND_SPACE, layout.decimal):
        return
    schema, n_rows = {str(column): pl.Float64 for column in range(width)}, 0
    for piece in _pieces(text, skip_lines=len(layout.header)):
        # Short rows below a wide header could claim any amount of memory. Counting them is slow, and rarely needed.
        if width * (n_rows + len(piece)) > MAX_SAMPLES:
            check_claim(name=file_name, samples=width * (n_rows + piece.count(b"\n")) / _COLUMNS_PER_CHANNEL)
        frame = pl.read_csv(
            piece, has_header=False, schema=schema, separator=layout.delimiter, decimal_comma=layout.decimal == ","
        )
        n_rows += frame.height
        yield frame


def _pieces(text: Text, *, skip_lines: int) -> Iterator[bytes]:
    """Whole lines, a few megabytes at a time, so that the file is never in memory beside its numbers."""
    with text.path.open("rb") if text.is_plain else io.BytesIO(text.whole().encode()) as file:
        for _ in range(skip_lines):
            file.readline()
        while True:
            # Finding the piece's end first saves copying it to add the rest of its last line.
            start = file.tell()
            file.seek(_PIECE_BYTES, io.SEEK_CUR)
            length = _PIECE_BYTES + len(file.readline())
            file.seek(start)
            if not (piece := file.read(length)):
                return
            yield piece


def _parse_tidied(text: Text, layout: TextLayout, width: int, file_name: str) -> "tuple[pl.DataFrame, list[str]]":
    """The numbers, and warnings."""
    import polars as pl

    lines = [line for line in text.whole().split("\n")[len(layout.header) :] if not is_comment(line)]
    check_claim(name=file_name, samples=width * len(lines) / _COLUMNS_PER_CHANNEL)
    rows = pl.Series("row", lines, dtype=pl.String)
    if layout.delimiter == SPACES:
        parts = rows.str.extract_all(r"\S+")
    elif layout.delimiter == COMMA_AND_SPACE or rows.str.contains('"', literal=True).any():
        parts = pl.Series("row", [list(split(line, layout.delimiter)) for line in lines], dtype=pl.List(pl.String))
    else:
        parts = rows.str.split(layout.delimiter)
    cells = parts.to_frame().select(
        pl.col("row").list.get(column, null_on_oob=True).str.strip_chars().replace("", None).alias(str(column))
        for column in range(width)
    )
    numbers, is_grouped = numbers_of(cells, layout)
    # Text below the last number is a footer.
    has_number = numbers.select(pl.any_horizontal(pl.all().is_not_null())).to_series()
    is_sample = has_number & ~(cells["0"].str.contains(_SUMMARY) & (not layout.is_text(0))).fill_null(False)
    length = is_sample.arg_true()[-1] + 1 if is_sample.any() else 0
    warnings = ["The rows of statistics below the samples are left out."] if has_number[length:].any() else []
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
            # So many follow a pattern, such as a minus sign at the end, and the rest would be a biased signal.
            lost = cells[name].is_not_null()
        numbers = numbers.with_columns(pl.when(lost).then(np.nan).otherwise(pl.col(name)).alias(name))
    if unreadable:
        warnings.append(f"{unreadable} of the cells among the samples cannot be read as numbers and count as missing.")
    if is_grouped:
        warnings.append(_GROUPED)
    return numbers, warnings


def _gathered(frames: "Iterable[pl.DataFrame]", *, width: int, n_pieces: float) -> tuple[Floats, ...] | None:
    """Each column up to its last value, without the empty rows. None if there are no frames."""
    import polars as pl

    columns, ends, start = [np.empty(0)] * width, [0] * width, 0
    frame = None
    for frame in frames:
        if all(frame.null_count().row(0)):
            frame = frame.filter(pl.any_horizontal(pl.all().is_not_null()))
        stop = start + frame.height
        if stop > len(columns[0]):
            # Room for the whole file at once: memory that is never written costs nothing.
            expected = min(1.1 * n_pieces * frame.height, MAX_SAMPLES / width)
            room = int(max(stop + start / 2, expected))
            for index, old in enumerate(columns):
                columns[index] = np.empty(room)
                columns[index][:start] = old[:start]
        for index, cells in enumerate(frame):
            columns[index][start:stop] = cells.to_numpy()
            if not cells.null_count() and len(cells):
                ends[index] = stop
            elif len(filled := cells.is_not_null().arg_true()):
                ends[index] = start + filled[-1] + 1
        start = stop
    if frame is None:
        return None
    return tuple(c[:end] if end == start else c[:end].copy() for c, end in zip(columns, ends, strict=True))
