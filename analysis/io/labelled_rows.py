"""Header lines that start with a label, as in `Frequency: 1000 Hz` or `Range= 10 V, 5 mV`."""

import re

from analysis.io.layout import Row
from analysis.io.source import Source


def has_line(source: Source, pattern: str, *, within: int = 12) -> bool:
    """Whether one of the first lines starts with the pattern, in any case."""
    lines = [line for line in source.text.lines[: 10 * within] if line.strip(" \t,;")] if source.text else []
    return any(re.match(rf'[\s"]*(?:{pattern})', line, re.IGNORECASE) for line in lines[:within])


def cells_after(source: Source, label: str) -> Row:
    """The cells that follow the label, in the last row above the numbers that has it."""
    for row in reversed(source.layout.header if source.layout else ()):
        for column, cell in enumerate(row):
            if match := re.fullmatch(rf"(?:{label})\s*(?:[:=]\s*(.*))?", cell, re.IGNORECASE):
                return (match[1], *row[column + 1 :]) if match[1] else row[column + 1 :]
    return ()


def text_after(source: Source, label: str) -> str:
    return " ".join(filter(None, cells_after(source, label)))


def filled(row: Row) -> Row:
    """Without the empty cells at its end."""
    return row[: max((column + 1 for column, cell in enumerate(row) if cell), default=0)]


def cell_at(row: Row, column: int) -> str:
    return row[column] if column < len(row) else ""


def amount(text: str) -> float | None:
    """The number that the text starts with, if it is above 0 and of a size that a rate or a range can have."""
    match = re.match(r"\s*(\d*[.,]?\d+(?:e[-+]?\d+)?)", text, re.IGNORECASE | re.ASCII)
    value = float(match[1].replace(",", ".")) if match else 0
    return value if 1e-9 < value < 1e9 else None
