"""What the lines above a plain table say about its columns."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from analysis.io.channels.names import recognise, words_of
from analysis.io.channels.units import is_unit, seconds_per, split_unit
from analysis.io.text.header_numbers import WRITTEN_NUMBER, ungrouped
from analysis.io.text.layout import SPACES, Row, TextLayout, cell_at, filled, is_comment, is_number, split
from analysis.sensors import SENSOR_KINDS

TIME_NAME = re.compile(
    r"^t$|\b(time|times|timestamps?|datetime|clock|elapsed|zeit\w*|temps|tempo|tiempo|tijd|время|时间)\b"
)
COUNTER_NAME = re.compile(
    r"((sample|sub|packet) ?)?(samples?|frames?|index|idx|count(er)?|n|no|nr|num(ber)?|row|n? ?seq)"
)
# `s-1`, `s^-1` and `S / s` are rates.
_INTERVAL_UNIT = r"[mµμu]s(?:ec)?(?!\w)|s(?:ec)?(?![\w/]|\s*/\s*s(?:ec\w*)?\b| ?\^?[({]?[-−⁻][1¹])"
_AMOUNT = rf"({WRITTEN_NUMBER})(e[-+]?\d+)?\s*(k?hz|k ?s(?:ps|amples|a? ?/ ?s)|{_INTERVAL_UNIT})?"
_STATED_RATE = re.compile(
    r"(?:sampl\w*[ _]?(?:rate|freq\w*)|sampled at|abtast(?:rate|frequenz)|échantillonnage|muestreo|campionamento|"
    rf"\bfs\b|\bsrate\b|^\W*(?:rate|frequency)\b)(?:\W|_|k?hz|was|set|is|at|to|of)*?{_AMOUNT}",
    re.IGNORECASE,
)
_FILTER = r"(notch|(?<!un)filter|cut.?off|mains|(high|low|band).?pass|stimul)"
_FILTER_SETTING = re.compile(rf"{_FILTER}[^,;\d]*(\d([\d.\s–-]|to)*k?hz|[:=]\s*none)", re.IGNORECASE)
_NAMES_KEY = re.compile(r"\W*(channel[ _]?(names|labels)|labels|channels)\W*", re.IGNORECASE)
_PERSONAL = re.compile(
    r"\W*(patient\w*|subject|participant|proband|pacient\w*|paziente|(\w+[ _])?name|born|dob)\b", re.I
)


@dataclass(frozen=True)
class Heading:
    name: str
    unit: str
    rate_hz: float | None
    has_own_rate: bool
    """Whether the rate is stated for this column, and not for the whole table."""


def headings(layout: TextLayout, lines: Sequence[str]) -> tuple[list[Heading], tuple[str, ...]]:
    """One for each column, and warnings. Rows of units and of rates may stand between the names and the numbers."""
    above = lines[: len(layout.header)]
    names: Row = ()
    units: Row = ()
    rates: Row = ()
    warnings: tuple[str, ...] = ()
    listed = _listed_names(layout)
    for line, whole_row in zip(reversed(above), reversed(layout.header), strict=True):
        is_keyed = bool(listed) and _is_keyed(filled(whole_row), n_columns=len(listed))
        row = whole_row[1:] if is_keyed else whole_row
        cells = [cell for cell in row if cell]
        if not cells or re.fullmatch(r"[-=_+|\s]+", line):
            continue
        if not units and 2 * sum(map(is_unit, cells)) > len(cells):
            units = row
        elif not rates and all(re.fullmatch(r"-?[\d.,]+ ?hz", cell, re.IGNORECASE) for cell in cells):
            rates = row
        elif not is_keyed:
            names = _names(line, layout)
            if doubt := _doubt(row, names, layout, has_units=bool(units or rates)):
                names, warnings = (), (doubt,)
                break
            if names or not is_comment(line):
                break
    if listed and not names:
        names, warnings = listed, ()
    unit_of_all, rate_of_all = _stated_unit(above), _stated_rate(above)
    found = [
        Heading(
            cell_at(names, column),
            cell_at(units, column) or unit_of_all,
            _rate(match) if (match := re.match(_AMOUNT, cell_at(rates, column), re.IGNORECASE)) else rate_of_all,
            has_own_rate=bool(match),
        )
        for column in range(max(layout.width, len(names)))
    ]
    return found, warnings


def _listed_names(layout: TextLayout) -> Row:
    """From a row such as `CHANNEL_NAMES, TA, SOL`, whose key has no column below it."""
    wanted = max(len(filled(cells)) for cells in layout.first_rows)
    lists = (row[1:] for row in map(filled, layout.header) if len(row) == wanted + 1 and _NAMES_KEY.fullmatch(row[0]))
    return next((names for names in lists if not any(map(is_number, names))), ())


def _is_keyed(row: Row, *, n_columns: int) -> bool:
    """As `Units, uV, uV` is. A header is as long if its last column is empty, but starts with a time or a signal."""
    if len(row) != n_columns + 1:
        return False
    bare, unit = split_unit(row[0])
    words = " ".join(words_of(bare))
    is_column = unit or is_unit(row[0]) or TIME_NAME.fullmatch(words) or COUNTER_NAME.fullmatch(words)
    return any(map(is_number, row)) or not (is_column or recognise(bare).kind in SENSOR_KINDS)


def _doubt(row: Row, names: Row, layout: TextLayout, *, has_units: bool) -> str | None:
    """Above a narrow table, a person's name or a damaged first row has the shape of a header."""
    if has_units or not 2 <= len(names) <= 3 or any(map(_is_column_name, row)):
        return None
    if any(is_number(cell) for cell in row[1:]) and not layout.is_text(0):
        return "The line above the samples mixes text and numbers and is left out. If it is a sample, correct it."
    return "The line above the samples may be a title, so it does not name the channels. Assign them."


def _is_column_name(cell: str) -> bool:
    bare, unit = split_unit(cell)
    words, named = " ".join(words_of(bare)), recognise(bare)
    is_code = re.fullmatch(r"[^\W\d]|[^\W\d]+[ _.-]?\d{1,2}", bare)
    is_generic = re.search(r"\b(left|right|channel|ch|signal|value|amplitude|data|voltage|sensor|muscle)s?\b", words)
    is_axis = is_unit(cell) or TIME_NAME.search(words) or COUNTER_NAME.fullmatch(words)
    return bool(unit or named.kind or is_code or is_generic or is_axis)


def _names(line: str, layout: TextLayout) -> Row:
    """The line's cells if they name the columns. A title must not, since it may name the patient."""
    labelled = re.match(r"\W*(labels?|columns?|channels?)\s*[:=]+\s*(\D.*)", line, re.IGNORECASE)
    text = labelled[2] if labelled else line.lstrip("#%/ ") if re.match(r"[#%/]+ *\w", line) else line
    row = split(text, layout.delimiter)
    wanted = max(len(filled(cells)) for cells in layout.first_rows)
    if layout.delimiter == SPACES and len(row) != wanted:
        row = tuple(re.split(r"\s{2,}", text.strip()))
    row = filled(row)
    if not row or len(row) < wanted or (len(row) > wanted and layout.delimiter == SPACES):
        return ()
    is_pair = len(row) <= 2 and (re.search(r"[:=]", row[0]) or _STATED_RATE.search(text))
    if _PERSONAL.match(row[0]) and not layout.is_text(0) and len(row) <= 2:
        return ()
    # Above a single column, only its content tells a name from a title.
    is_telling = recognise(row[0]).kind or split_unit(row[0])[1]
    is_remark = wanted == 1 and not labelled and (is_comment(line) or not is_telling)
    if is_remark or (is_pair and not any(recognise(cell).kind for cell in row)):
        return ()
    if is_comment(line) and any(len(cell.split()) > 5 for cell in row):
        return ()
    return tuple(f"Channel {cell}" if is_number(cell) else cell for cell in row)


def _rate(match: re.Match[str]) -> float | None:
    number, exponent, unit = match[1], match[2] or "", (match[3] or "").lower()
    if seconds_per(unit):  # An interval, though called a rate.
        return None
    in_khz = unit.startswith("k") or "khz" in match[0].lower()
    if (exponent or in_khz) and re.fullmatch(r"\d+([.,]\d+)?", number):  # Here `1.926` is no thousand.
        return float(number.replace(",", ".") + exponent) * (1000 if in_khz else 1)
    return ungrouped(number)


def _stated_rate(lines: Sequence[str]) -> float | None:
    """None if the lines state several rates."""
    rates = {_rate(match) for line in lines for match in _STATED_RATE.finditer(line) if not _is_of_a_filter(match)}
    return rates.pop() if len(rates) == 1 else None


def _is_of_a_filter(match: re.Match[str]) -> bool:
    """A bare `Frequency` belongs to a filter or a stimulator on its line, unless that has a frequency of its own."""
    is_bare = re.match(r"(?i)\W*(rate|frequency)", match[0])
    return bool(is_bare and re.search(_FILTER, _FILTER_SETTING.sub("", match.string), re.IGNORECASE))


def _stated_unit(lines: Sequence[str]) -> str:
    found = {match[1] for line in lines if (match := re.fullmatch(r"(?i)\W*units?\s*[:=]+\s*([^\s,;]+)[\s,;]*", line))}
    return found.pop() if len(found) == 1 else ""
