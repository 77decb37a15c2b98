"""What a model that holds no subjects knows of each set of its tasks that a visit may have."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import combinations
from typing import TypeVar

from analysis.scoring.model.score import Accuracy
from analysis.tasks import Task

Tasks = tuple[Task, ...]
"""In the model's own order."""

_Item = TypeVar("_Item")


@dataclass(frozen=True)
class PartFigures:
    """A trained model works these out from its subjects' held-out scores, whenever a score needs them."""

    weights: Mapping[Tasks, float] = field(default_factory=dict)
    """What the sum of the tasks' log-odds is multiplied by."""
    accuracies: Mapping[tuple[Tasks, bool], Accuracy] = field(default_factory=dict)
    """By the tasks, and by whether they are of one side."""


def subsets(items: Sequence[_Item]) -> Iterator[tuple[_Item, ...]]:
    for size in range(1, len(items) + 1):
        yield from combinations(items, size)
