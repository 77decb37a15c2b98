"""A rate or a count in a vendor's header, also after a spreadsheet has saved it."""

import re


def positive_number(cell: str) -> float | None:
    """`1,500` is 1500, since no EMG system samples at 1.5 Hz."""
    match = re.fullmatch(r"(?i)(\d{1,12}(?:[.,]\d+)?) ?(hz)?", cell)
    if not match:
        return None
    is_grouped = re.fullmatch(r"[1-9][.,]\d{3}", match[1])
    return float(re.sub("[.,]", "" if is_grouped else ".", match[1])) or None
