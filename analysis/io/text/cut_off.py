"""Signs that a text table ends in the middle of its last row."""

import re

from analysis.errors import InputError
from analysis.io.text.decoding import Text
from analysis.io.text.layout import Row, TextLayout, is_number, split

_TAIL_BYTES = 64 * 1024
_ENOUGH_ROWS = 20


def shortened_column(text: Text, layout: TextLayout, *, name: str) -> int | None:
    """The column whose last number seems to have lost digits. Raises InputError if the last row is surely cut."""
    _, *lines = _tail(text).split("\n")
    if len(lines) < 2 or lines[-1].endswith("\r") or not re.match(r'\s*"?[-+.\d]', lines[-1]):
        return None
    *earlier, row = (split(line.replace("\r", ""), layout.delimiter) for line in lines[-10 * _ENOUGH_ROWS :])
    if not re.fullmatch(r"[-+\d.,:/ eET]+", row[0]) or re.match("--", row[0]):
        return None
    before = next((cells for cells in reversed(earlier) if any(cells)), ())
    lacks_cells = any(map(is_number, before[len(row) - (not row[-1]) :]))
    if lacks_cells or lines[-1].count('"') % 2 or re.fullmatch(r"[-+]|[-+\d.,]+[eE][-+]?", row[-1]):
        raise InputError(f"{name} is cut off in the middle of its last row. Copy or export it again.")
    return len(row) - 1 if _is_shortened(row, earlier) else None


def _tail(text: Text) -> str:
    if not text.is_plain:
        return text.whole()[-_TAIL_BYTES:]
    with text.path.open("rb") as file:
        file.seek(max(0, text.path.stat().st_size - _TAIL_BYTES))
        return file.read().decode("latin-1").rstrip("\0\x1a")


def _is_shortened(row: Row, earlier: list[Row]) -> bool:
    """Whether the last cell has fewer characters after its whole part than any above it."""
    above = [cells[len(row) - 1] for cells in earlier if len(cells) >= len(row) and is_number(cells[len(row) - 1])]
    if len(above) < _ENOUGH_ROWS or not is_number(row[-1]):
        return False
    *lengths, last = (len(cell.lstrip("+-−0123456789")) for cell in (*above, row[-1]))
    if max(lengths) == 0:
        return len(row[-1]) < min(map(len, above))
    return last < min(lengths)
