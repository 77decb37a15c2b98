"""A rate, a count or a range in a header, also after a spreadsheet has saved it."""

import re

WRITTEN_NUMBER = r"[1-9]\d?[' \xa0\u202f]\d{3}(?!\d)(?:[.,]\d+)?|[1-9]\d?(?:,\d{3}\.|\.\d{3},)\d+|\d+(?:[.,]\d+)?"
"""With or without a thousands mark."""


def ungrouped(number: str) -> float | None:
    """Of a `WRITTEN_NUMBER`. `1,500` and `1.500` are 1500, since no EMG system samples at 1.5 Hz; `74.074` is not.

    None for `50,000` or `10.000`, since sensors run at both 50 Hz and 10 kHz.
    """
    if re.fullmatch(r"\d\d[.,]000", number):
        return None
    digits = re.sub(r"[' \xa0\u202f]", "", number)
    if re.fullmatch(r"[1-9][.,]\d{3}|\d+[.,]\d{3}[.,]\d+", digits):
        digits = re.sub("[.,]", "", digits, count=1)
    return float(digits.replace(",", "."))


def positive_number(cell: str) -> float | None:
    """A cell that holds only a rate or a count."""
    match = re.fullmatch(rf"(?i)({WRITTEN_NUMBER}) ?(hz)?", cell)
    return value if match and (value := ungrouped(match[1])) and value < 1e12 else None


def amount(text: str) -> float | None:
    """The number that the text starts with, if it is above 0 and of a size that a rate or a range can have."""
    match = re.match(r"\s*(\d*[.,]?\d+(?:e[-+]?\d+)?)", text, re.IGNORECASE | re.ASCII)
    value = float(match[1].replace(",", ".")) if match else 0
    return value if 1e-9 < value < 1e9 else None
