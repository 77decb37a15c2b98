"""From the log-odds of a subject's tasks to one."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from analysis.scoring.cohort.table import Table
from analysis.scoring.model.calibration import Calibration

FEWEST_PEERS = 3
"""In each group, with every one of the tasks."""


@dataclass(frozen=True)
class Peers:
    """The held-out log-odds of the subjects that one fit was trained on, by name."""

    patients: Mapping[str, float] = field(default_factory=dict)
    controls: Mapping[str, float] = field(default_factory=dict)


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
    patients, controls = _sums([each.patients for each in peers]), _sums([each.controls for each in peers])
    if min(len(patients), len(controls)) < FEWEST_PEERS:
        return least
    sums = np.array([*patients, *controls])
    numbers = np.arange(len(sums))
    return min(1.0, max(least, Calibration.fit(sums, Table(sums[:, None], numbers, numbers < len(patients))).slope))


def pool(estimates: Sequence[Estimate]) -> float:
    return task_weight([each.peers for each in estimates]) * sum(each.value for each in estimates)


def pool_by_subject(tasks: Sequence[Mapping[str, Estimate]]) -> dict[str, float]:
    estimates = defaultdict(list)
    for task in tasks:
        for subject, estimate in task.items():
            estimates[subject].append(estimate)
    return {subject: pool(estimates[subject]) for subject in sorted(estimates)}


def _sums(tasks: Sequence[Mapping[str, float]]) -> list[float]:
    shared = set(tasks[0]).intersection(*tasks[1:])
    return [sum(task[subject] for task in tasks) for subject in sorted(shared)]
