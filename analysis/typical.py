"""One value for a subject who was measured several times."""

from collections.abc import Iterable
from statistics import median


def typical_value(visits: Iterable[Iterable[float]]) -> float:
    """The median over the visits of each visit's median, so that a visit with many repeats weighs no more."""
    return float(median(map(median, visits)))
