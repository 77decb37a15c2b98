"""Keeping users' text from running as a formula when a CSV file is opened in a spreadsheet."""

from typing import TypeVar

T = TypeVar("T")

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "\n")


def inert(value: T) -> T | str:
    """Text that a spreadsheet would run gets an apostrophe in front. Numbers, negative ones too, are left alone."""
    return f"'{value}" if isinstance(value, str) and value.startswith(_FORMULA_STARTS) else value
