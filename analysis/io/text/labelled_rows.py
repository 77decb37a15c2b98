"""Header lines that start with a label, as in `Frequency: 1000 Hz` or `Range= 10 V, 5 mV`."""

import re

from analysis.io.input_file import InputFile
from analysis.io.text.layout import Row, filled


def first_lines(source: InputFile, count: int) -> list[str]:
    """Those that are not empty, with ordinary spaces for the no-break ones that pasting leaves."""
    lines = source.text.lines[: 10 * count] if source.text else ()
    return [line.replace("\xa0", " ") for line in lines if line.strip(" \t,;")][:count]


def has_line(source: InputFile, pattern: str, *, within: int = 12) -> bool:
    """Whether one of the first lines starts with the pattern, in any case."""
    return any(re.match(rf'[\s",;]*(?:{pattern})', line, re.IGNORECASE) for line in first_lines(source, within))


def cells_after(source: InputFile, label: str) -> Row:
    """The cells that follow the label, in the last row above the numbers that has it."""
    for row in reversed(source.layout.header if source.layout else ()):
        for column, cell in enumerate(row):
            if match := re.fullmatch(rf"(?:{label})\s*(?:[:=]\s*(.*))?", " ".join(cell.split()), re.IGNORECASE):
                return (match[1], *row[column + 1 :]) if match[1] else row[column + 1 :]
    return ()


def timed_columns(source: InputFile) -> tuple[int, dict[int, str]] | None:
    """From the row of titles: the column of `Time`, and the other columns' titles, but for `Frame`."""
    for row in reversed(source.layout.header if source.layout else ()):
        # The titles may be parted by spaces above numbers that are parted by tabs.
        titles = row[0].split() if len(filled(row)) == 1 else row
        folded = [title.casefold() for title in titles]
        if "time" in folded:
            others = {column: titles[column] for column, key in enumerate(folded) if key not in ("", "time", "frame")}
            return (folded.index("time"), others) if others else None
    return None


def text_after(source: InputFile, label: str) -> str:
    return " ".join(filter(None, cells_after(source, label)))
