"""An Excel workbook's sheets as tab-separated text, so that every reader of tables reads them too.

Only stored values are read: no formula is evaluated and no link is followed.
"""

import re
import zipfile
import zlib
from typing import TYPE_CHECKING

from analysis.errors import InputError
from analysis.io.containers.native import run_native
from analysis.io.input_file import InputFile
from analysis.io.limits import check_bytes

if TYPE_CHECKING:
    import fastexcel

MAX_CELLS = 20_000_000
"""The parser holds the whole rectangle around a sheet's cells in memory, empty ones too."""
_CHUNK_BYTES = 1 << 22
_FILLED_CELL = re.compile(rb"""<(?:\w+:)?c\s[^<>]*?\br=["']([A-Za-z]{1,9})(\d{1,12})["'][^<>]*(?<!/)>""")
_ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, OSError, EOFError, ValueError, RuntimeError)


def is_workbook(source: InputFile) -> bool:
    if not source.head.startswith(b"PK\x03\x04"):
        return False
    try:
        with zipfile.ZipFile(source.path) as archive:
            return "xl/workbook.xml" in archive.namelist()
    except _ZIP_ERRORS:
        return False


def sheets(source: InputFile) -> list[tuple[int, InputFile]]:
    """Each visible sheet with its number. Line n is row n. Sheet names are not kept: they may name the patient."""
    texts = run_native(_sheet_texts, source, kind="Excel")
    return [(number, source.with_text(text)) for number, text in enumerate(texts, start=1) if text]


def _sheet_texts(source: InputFile) -> list[str]:
    import fastexcel

    _check_size(source)
    book = fastexcel.read_excel(source.path.read_bytes())  # By path, it would go by the file's ending.
    return [_sheet_text(book, index) for index in range(len(book.sheet_names))]


def _check_size(source: InputFile) -> None:
    with zipfile.ZipFile(source.path) as archive:
        check_bytes(sum(member.file_size for member in archive.infolist()), name=source.name, unpacked=True)
        if any(_cells_spanned(archive, member) > MAX_CELLS for member in archive.infolist()):
            raise InputError(
                f"{source.name} has a sheet that spans more than {MAX_CELLS:,} cells. "
                "Delete stray cells far from the table, or save it as CSV."
            )


def _cells_spanned(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> int:
    rows, columns, carried = 0, 0, b""
    with archive.open(member) as file:
        while rows * columns <= MAX_CELLS and (chunk := file.read(_CHUNK_BYTES)):
            if cells := _FILLED_CELL.findall(carried + chunk):
                rows = max(rows, *(int(row) for row in {row for _, row in cells}))
                columns = max(columns, *map(_column_number, {column for column, _ in cells}))
            carried = chunk[-1000:]
    return rows * columns


def _column_number(letters: bytes) -> int:
    return int(sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(letters.upper()))))


def _sheet_text(book: "fastexcel.ExcelReader", index: int) -> str:
    import polars as pl

    sheet = book.load_sheet(index, header_row=None, skip_rows=0, dtypes="string")
    if sheet.visible != "visible" or not sheet.width:
        return ""
    texts = sheet.to_polars()
    # As text, numbers come rounded to nine decimals, which is too coarse for volts.
    numbers = book.load_sheet(index, header_row=None, skip_rows=0, dtypes="float").to_polars()
    text, columns = pl.col("text"), []
    is_rounded = text.str.contains(r"^-?(0|(0|[1-9]\d*)\.\d*[1-9])$") & (pl.col("number") != 0)
    is_date_only = text.str.contains(r"^\d{4}-\d\d-\d\d 00:00:00$").sum() == text.str.contains(r"^\d{4}-.*:").sum()
    cell = (
        pl.when(is_rounded)
        .then(pl.col("number").cast(pl.String))
        .when(text.str.contains(r"^(1899-12-3[01]|1904-01-01) \d\d:"))  # A time of day is a moment on day zero.
        .then(text.str.slice(11))
        .when(is_date_only)
        .then(text.str.replace(r"^(\d{4}-\d\d-\d\d) 00:00:00$", "$1"))
        .otherwise(text.str.replace_all(r"[\t\r\n]+", " "))
        .fill_null("")
    )
    for name in texts.columns:
        pair = pl.DataFrame({"text": texts.drop_in_place(name), "number": numbers.drop_in_place(name)})
        columns.append(pair.select(cell.alias(name)).to_series())
    lines = pl.DataFrame(columns).select(pl.concat_str(pl.all(), separator="\t").str.strip_chars_end("\t"))
    return str(lines.to_series().str.join("\n").item()) + "\n"
