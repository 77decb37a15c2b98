"""How often a model withholds the score of a new needle recording: as it is, and with a wrong gain."""

from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np

from analysis import Results
from analysis.io import read
from analysis.pipeline import analyze
from analysis.scoring import Case, train
from analysis.scoring.cohort.cases import CONTROL
from validation import Table
from validation.needle import cohort

DRAWS = 10
_POSITIVE = "myopathy"
_SIZES = (10, 20, 40)
_DIVISORS = (1, 10, 1000)


def run(folder: Path) -> Table:
    table: Table = [("Training subjects", "As recorded", *(f"{divisor} times too weak" for divisor in _DIVISORS[1:]))]
    for size in _SIZES:
        rng = np.random.default_rng(0)
        shares = np.mean([_withheld(cohort(folder, _POSITIVE), size, rng) for _ in range(DRAWS)], axis=0)
        table.append((str(size), *(f"{share:.0%}" for share in shares)))
    return table


def _withheld(cases: list[Case], size: int, rng: np.random.Generator) -> list[float]:
    """For each divisor, the share of the subjects outside one balanced training set."""
    groups = ([case for case in cases if case.group == group] for group in (_POSITIVE, CONTROL))
    training = [group[at] for group in groups for at in rng.permutation(len(group))[: size // 2]]
    model = train(training, positive=_POSITIVE)
    others = [case for case in cases if case.subject not in model.subjects]

    def is_withheld(case: Case, divisor: int) -> bool:
        scored = case if divisor == 1 else replace(case, results=_weakened(case.id, divisor))
        return model.score([scored], explain=False).probability is None

    return [sum(is_withheld(case, divisor) for case in others) / len(others) for divisor in _DIVISORS]


@cache
def _weakened(file: str, divisor: int) -> Results:
    recording = read(file)
    channels = tuple(replace(channel, samples=channel.samples / divisor) for channel in recording.channels)
    return analyze(replace(recording, channels=channels), task="contraction")
