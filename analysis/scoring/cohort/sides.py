"""A recording as it would be had only one side worn sensors."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from analysis.scoring.cohort.cases import Case
from analysis.signals import SIDES, Side


def on_side(case: Case, side: Side | None) -> Case:
    sources = tuple(source for source in case.results.sensors if source.side == side)
    return replace(case, results=replace(case.results, sources=sources))


def best_side(cases: Sequence[Case]) -> Side | None:
    """That with the most usable sensors. None stands for sensors whose side is unknown."""
    counts = Counter(
        source.side for case in cases for source in case.results.sensors if source.usable and source.features
    )
    return max((*SIDES, None), key=counts.__getitem__)


def alternate_sides(cases: Sequence[Case]) -> list[Case]:
    """The left of every other subject, and the right of the rest. Both would pass for twice the evidence."""
    numbers = {subject: number for number, subject in enumerate(sorted({case.subject for case in cases}))}
    return [on_side(case, SIDES[numbers[case.subject] % 2]) for case in cases]
