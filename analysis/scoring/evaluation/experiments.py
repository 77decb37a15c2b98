"""The validation run again on one muscle or one task at a time, as in Kugler's Table II."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from analysis.scoring.cohort.columns import Slot
from analysis.scoring.evaluation.dataset import Dataset

MAX_MUSCLES = 16
"""With at most ten folds for each, this holds the experiments to a few times the cost of the model."""


@dataclass(frozen=True, eq=False)
class Experiment:
    by: str
    """`muscle` or `task`."""
    name: str
    label: str
    datasets: Sequence[Dataset]


def experiments(datasets: Sequence[Dataset]) -> tuple[list[Experiment], list[str]]:
    """Those to run, and the labels of the muscles that are omitted: the ones with the fewest features."""
    slots = [column.slot for dataset in datasets for column in dataset.columns]
    muscles = [muscle for muscle, _ in Counter(filter(None, map(_muscle, slots))).most_common()]
    found = [
        Experiment("muscle", muscle, _label(muscle), _narrowed(datasets, _muscle, muscle))
        for muscle in sorted(muscles[:MAX_MUSCLES])
    ]
    found += [
        Experiment("task", str(task), task.label, _narrowed(datasets, lambda slot: slot.task, task))
        for task in dict.fromkeys(slot.task for slot in slots)
    ]
    return found, sorted(map(_label, muscles[MAX_MUSCLES:]))


def _label(muscle: str) -> str:
    return muscle.replace("_", " ").capitalize()


def _muscle(slot: Slot) -> str | None:
    return slot.places[0] if slot.kind == "emg" and len(slot.places) == 1 else None


def _narrowed(datasets: Sequence[Dataset], key: Callable[[Slot], str | None], value: str) -> list[Dataset]:
    """A dataset that loses no column is returned itself, so that its validation can be reused."""
    narrowed = []
    for dataset in datasets:
        kept = np.flatnonzero([key(column.slot) == value for column in dataset.columns])
        if len(kept) == len(dataset.columns):
            narrowed.append(dataset)
        elif len(kept):
            columns = tuple(dataset.columns[index] for index in kept)
            narrowed.append(replace(dataset, columns=columns, table=dataset.table.columns(kept)))
    return narrowed
