"""From the log-odds of a subject's tasks to one."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from analysis.scoring.cohort.table import Table
from analysis.scoring.model.calibration import Calibration
from analysis.signals import Floats

FEWEST_PEERS = 3
"""In each group, with every one of the tasks."""


@dataclass(frozen=True)
class Peers:
    """The held-out scores of training subjects, by name."""

    patients: Mapping[str, float] = field(default_factory=dict)
    controls: Mapping[str, float] = field(default_factory=dict)

    @classmethod
    def of(cls, scores: Floats, table: Table, names: Sequence[str]) -> "Peers":
        """From a score for each row."""
        patients, controls = (
            {names[at]: score for at, score in table.rows(group).subject_means(scores[group]).items()}
            for group in (table.positive, ~table.positive)
        )
        return cls(patients, controls)


@dataclass(frozen=True)
class Estimate:
    """What one task says of a subject, with the peers of the fit that said it. That fit never saw the subject."""

    value: float
    peers: Peers = field(default_factory=Peers)


def task_weight(peers: Sequence[Peers]) -> float:
    """What the sum of these tasks' log-odds is multiplied by.

    Tasks that err independently add up, and tasks that repeat one another count once, as their mean. Platt's scaling of
    the peers' sums finds the place between the two. With too few peers it is the mean, which claims least.
    """
    least = 1 / len(peers)
    if len(peers) == 1:
        return least
    calibration = calibration_of_sum(peers)
    return min(1.0, max(least, calibration.slope)) if calibration else least


def calibration_of_sum(peers: Sequence[Peers], *, leaning: bool = False) -> Calibration | None:
    """None where too few subjects have every one of the tasks."""
    patients, controls = summed(peers)
    if min(len(patients), len(controls)) < FEWEST_PEERS:
        return None
    sums = np.concatenate([patients, controls])
    numbers = np.arange(len(sums))
    return Calibration.fit(sums, Table(sums[:, None], numbers, numbers < len(patients)), leaning=leaning)


def pool(estimates: Sequence[Estimate]) -> float:
    return task_weight([each.peers for each in estimates]) * sum(each.value for each in estimates)


def pool_by_subject(tasks: Sequence[Mapping[str, Estimate]]) -> dict[str, float]:
    estimates = defaultdict(list)
    for task in tasks:
        for subject, estimate in task.items():
            estimates[subject].append(estimate)
    return {subject: pool(estimates[subject]) for subject in sorted(estimates)}


def summed(peers: Sequence[Peers]) -> tuple[Floats, Floats]:
    """The patients' sums and the controls', of those who have every one of the tasks."""
    return _sums([each.patients for each in peers]), _sums([each.controls for each in peers])


def _sums(tasks: Sequence[Mapping[str, float]]) -> Floats:
    shared = set(tasks[0]).intersection(*tasks[1:])
    return np.array([sum(task[subject] for task in tasks) for subject in sorted(shared)])
