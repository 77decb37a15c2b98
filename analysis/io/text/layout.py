"""How a text table is laid out: its delimiter, its decimal mark, and where the numbers begin."""

import csv
import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise, takewhile, zip_longest
from statistics import median, mode

Row = tuple[str, ...]

SPACES = " "
COMMA_AND_SPACE = ", "
"""Parts the columns where a program that writes it was run with decimal commas."""
MISSING = r"(?i)^([-+]?(nan|inf|infinity)|na|n/a|#n/a|null|none)$"
CLOCK = r"^(?:[\d./-]{8,10}[ T])?(?:(\d+):)?(\d+):(\d\d(?:[.,]\d+)?)(?:Z|[-+]\d\d:?\d\d)?$"
THOUSANDS = r"[-+]?[1-9]\d{0,2}[.,]\d{3}"
"""A number whose mark may be a thousands mark as well as a decimal mark."""
_UNSIGNED = r"(\d+[.,]?\d*|[.,]\d+|\d{1,3}([.,' \xa0\u202f]\d{3})+([.,]\d+)?)([eE][-+]?\d+)?"
_NUMBER = re.compile(rf"[-+−]?{_UNSIGNED}|\({_UNSIGNED}\)", re.ASCII)
# A unit in brackets belongs to the name before it, but a number in brackets after a number is a negative sample.
_SPACED_CELL = re.compile(r'"[^"]*"|\S+(?:(?!(?<=[\d)]) \([-+\d.,eE]+\)) [(\[][^()\[\]]*[)\]])?')
_SPREADSHEET_ERROR = r"#(N/A|[A-Z/0]+[!?])"
_PROBE_ROWS = 40


@dataclass(frozen=True)
class TextLayout:
    delimiter: str
    decimal: str | None
    """None if the first rows hold whole numbers only."""
    header: tuple[Row, ...]
    """Every line above the numbers as text cells, empty lines too."""
    first_rows: tuple[Row, ...]
    warnings: tuple[str, ...] = ()

    @property
    def width(self) -> int:
        return max(map(len, self.first_rows))

    def is_clock(self, column: int) -> bool:
        return _mostly([bool(re.match(CLOCK, cell)) for cell in self._cells(column)])

    def is_text(self, column: int) -> bool:
        return _mostly([not _is_value(cell) for cell in self._cells(column)])

    def holds_decimals(self, column: int) -> bool:
        """Whether the cells hold one decimal number each, even if written in a way that cannot be read."""
        return _mostly([bool(re.fullmatch(r"\W*\d+[.,]\d+\D{0,6}", cell)) for cell in self._cells(column)])

    def _cells(self, column: int) -> list[str]:
        return [row[column] for row in self.first_rows if column < len(row) and row[column]]


def split(line: str, delimiter: str) -> Row:
    if delimiter == SPACES:
        return tuple(cell.strip('"') for cell in _SPACED_CELL.findall(line))
    if delimiter == COMMA_AND_SPACE:
        return tuple(cell.strip(' ,"') for cell in line.split(delimiter))
    if '"' not in line or len(line) > csv.field_size_limit():
        return tuple(cell.strip() for cell in line.split(delimiter))
    return tuple(cell.strip() for cell in next(csv.reader([line], delimiter=delimiter, skipinitialspace=True)))


def filled(row: Row) -> Row:
    """Without the empty cells at its end."""
    return row[: max((column + 1 for column, cell in enumerate(row) if cell), default=0)]


def cell_at(row: Row, column: int) -> str:
    return row[column] if column < len(row) else ""


def is_number(cell: str) -> bool:
    return bool(_NUMBER.fullmatch(cell))


def is_comment(line: str) -> bool:
    return line.startswith(("#", "%", "//")) and not re.match(_SPREADSHEET_ERROR, line)


def find_layout(lines: Sequence[str]) -> TextLayout | None:
    probe = [line for line in lines if re.search(r"\d", line) and not is_comment(line)][-_PROBE_ROWS:]
    probe = [line for line in probe if _looks_numeric(line)] or probe
    if len(probe) < 2:
        return None
    delimiter, warnings = _delimiter(probe, lines)
    typical = [row for line in probe if any(map(_is_value, row := split(line, delimiter)))]
    start = _first_data_line(lines, delimiter, typical) if typical else None
    if start is None:
        return None
    body = [split(line, delimiter) for line in lines[start : start + 5 * _PROBE_ROWS] if not is_comment(line)]
    body = [row for row in body if any(row)]
    if not _mostly([any(map(_is_value, row)) for row in body]):
        return None
    header = tuple(split(line, delimiter) for line in lines[:start])
    return TextLayout(delimiter, _decimal([*body, *typical]), header, tuple(body), warnings)


def _looks_numeric(line: str) -> bool:
    return sum(map(str.isdigit, line)) > sum(map(str.isalpha, line))


def _is_value(cell: str) -> bool:
    return bool(is_number(cell) or re.match(CLOCK, cell) or re.match(MISSING, cell))


def _mostly(votes: Sequence[bool]) -> bool:
    return sum(votes) > len(votes) / 2


def _delimiter(probe: Sequence[str], lines: Sequence[str]) -> tuple[str, tuple[str, ...]]:
    for delimiter in "\t;|":
        if _mostly([delimiter in line for line in probe]):
            return delimiter, ()
    if _mostly([len(row := line.split()) > 1 and all(map(is_number, row)) and ", " not in line for line in probe]):
        return SPACES, ()
    if _mostly([_has_two_kinds_of_comma(line) for line in probe]):
        return _mixed_commas(probe, lines)
    if not any("," in line for line in probe):
        return (SPACES if _mostly([len(line.split()) > 1 for line in probe]) else ";"), ()
    if not all(re.fullmatch(r"[-+]?\d+(,\d+([eE][-+]?\d+)?)?", line.strip()) for line in probe):
        return ",", ()
    return _lone_comma(probe, lines)


def _has_two_kinds_of_comma(line: str) -> bool:
    """As in `1,5, -2,25`."""
    cells = [cell for cell in split(line, COMMA_AND_SPACE) if cell]
    is_parted = COMMA_AND_SPACE in line.rstrip() and '"' not in line and all(map(_is_value, cells))
    return is_parted and any(re.fullmatch(r"-?\d+,\d+([eE][-+]?\d+)?", cell) for cell in cells)


def _mixed_commas(probe: Sequence[str], lines: Sequence[str]) -> tuple[str, tuple[str, ...]]:
    """`12,498, 530` is two numbers or three. The nearest header with as many cells tells which."""
    n_whole, n_decimal = (mode(len(filled(split(line, mark))) for line in probe) for mark in (",", COMMA_AND_SPACE))
    above = takewhile(lambda line: not _has_two_kinds_of_comma(line), lines)
    widths = [len(filled(split(line, ","))) for line in above if re.search(r"[^\W\d]", line)]
    if width := next((width for width in reversed(widths) if width in (n_whole, n_decimal)), None):
        return ("," if width == n_whole else COMMA_AND_SPACE), ()
    if any(re.search(r"-0,\d|\d,0\d", line) for line in probe):
        return COMMA_AND_SPACE, ()
    if n_whole == 2 * n_decimal:
        return COMMA_AND_SPACE, ("Commas without a space were read as decimal commas. If they are not, add a header.",)
    return ",", ("Every comma was read as parting two columns. If some are decimal commas, add a header line.",)


def _lone_comma(probe: Sequence[str], lines: Sequence[str]) -> tuple[str, tuple[str, ...]]:
    """`12,5` is one number or two."""
    if any(re.search(r"^-0,|,0\d|[eE]|^[^,]*$", line) for line in probe):
        return ";", ()
    if all(len(a) < 19 and len(b) < 19 and int(a) < int(b) for a, b in pairwise(line.split(",")[0] for line in probe)):
        return ",", ()
    if titles := [line for line in lines if re.search(r"[^\W\d]", line) and not is_comment(line)]:
        return ("," if "," in titles[-1] else ";"), ()
    return ",", ("Each row was read as two whole numbers. If its comma is a decimal comma, add a header line.",)


def _first_data_line(lines: Sequence[str], delimiter: str, typical: Sequence[Row]) -> int | None:
    columns = zip_longest(*typical, fillvalue="")
    numeric = [_mostly([_is_value(cell) for cell in column if cell]) for column in columns]
    usual_count = median(sum(map(_is_value, row)) for row in typical)

    def is_data(row: Row) -> bool:
        values = [cell for cell in row if _is_value(cell)]
        has_words = any(cell and expected and not _is_value(cell) for cell, expected in zip(row, numeric, strict=False))
        # `time,1,2,3` is a header, but `0.0,1.5,error` is a row with one bad cell.
        is_damaged = sum(bool(re.search("[.,]", cell)) for cell in values) > (0 if _starts_as_data(row) else 1)
        is_damaged = is_damaged or (len(values) == usual_count - 1 and _has_one_garbled_cell(row))
        return len(values) >= usual_count / 2 and (not has_words or is_damaged)

    candidate = None
    for number, line in enumerate(lines):
        row = split(line, delimiter)
        if not any(row) or is_comment(line):
            continue
        # Rows of settings, such as `Gain,1.0,1.0`, hold numbers too, but the names follow them.
        is_keyed = numeric[0] and row[0][:1].isalpha() and not _is_value(row[0])
        if is_data(row) and candidate is not None and not is_keyed:
            return candidate
        if is_data(row):
            candidate = number if candidate is None else candidate
        elif not _starts_as_data(row):
            candidate = None
    return None


def _has_one_garbled_cell(row: Row) -> bool:
    """Among whole numbers, `#DIV/0!` or `12x` is a damaged sample, where a plain word would be a label."""
    words = [cell for cell in row if cell and not _is_value(cell)]
    return len(words) == 1 and bool(re.fullmatch(rf"{_SPREADSHEET_ERROR}|-?\d+[a-gi-z]|[a-z]+ -?\d+", words[0]))


def _starts_as_data(row: Row) -> bool:
    return _is_value(row[0]) or bool(re.match(_SPREADSHEET_ERROR, row[0]))


def _decimal(rows: Sequence[Row]) -> str | None:
    marked = [cell for row in rows for cell in row if is_number(cell) and re.search("[.,]", cell)]
    telling = [cell for cell in marked if not re.fullmatch(THOUSANDS, cell)] or marked
    marks = [re.findall("[.,]", cell)[-1] for cell in telling]
    return max(".,", key=marks.count) if marks else None
