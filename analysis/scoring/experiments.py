"""The validation run again on one muscle or one task at a time, as in Kugler's Table II."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from analysis.scoring.columns import Slot
from analysis.scoring.dataset import Dataset


@dataclass(frozen=True, eq=False)
class Experiment:
    by: str
    """`muscle` or `task`."""
    name: str
    label: str
    datasets: Sequence[Dataset]


def experiments(datasets: Sequence[Dataset]) -> list[Experiment]:
    slots = [column.slot for dataset in datasets for column in dataset.columns]
    found = [
        Experiment("muscle", muscle, muscle.replace("_", " ").capitalize(), _narrowed(datasets, _muscle, muscle))
        for muscle in sorted(set(filter(None, map(_muscle, slots))))
    ]
    return found + [
        Experiment("task", str(task), task.label, _narrowed(datasets, lambda slot: slot.task, task))
        for task in dict.fromkeys(slot.task for slot in slots)
    ]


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
