"""How well a model does with only some of its tasks, or with one side."""

from collections.abc import Mapping

from analysis.scoring.cohort.cases import MIN_SUBJECTS
from analysis.scoring.model.metrics import auc, auc_score_interval
from analysis.scoring.model.pooling import Peers, summed
from analysis.scoring.model.score import Accuracy
from analysis.tasks import Task


def accuracy_of(held_out: Mapping[Task, Peers], *, one_side: bool) -> Accuracy | None:
    """From the training subjects who have all these tasks. None if they are too few."""
    patients, controls = summed(list(held_out.values()))
    if min(len(patients), len(controls)) < MIN_SUBJECTS:
        return None
    low, high = auc_score_interval(patients, controls).tolist()
    return Accuracy(
        tasks=tuple(map(str, held_out)),
        one_side=one_side,
        auc=float(auc(patients, controls)),
        auc_ci=(low, high),
        subjects=len(patients) + len(controls),
    )
