"""How a model scores people of the groups that it did not learn from, such as those with other disorders."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from analysis.scoring.cohort.cases import MIN_SUBJECTS, Case, grouped
from analysis.scoring.model.trained import Model

_NO_GROUP = "unknown"


def other_groups(model: Model, cases: Sequence[Case]) -> list[dict[str, Any]]:
    """A row for each group in which enough subjects get a score. `above_half` counts those over 50%."""
    others = [
        case for case in cases if case.group not in (*model.groups, _NO_GROUP) and case.results.task in model.tasks
    ]
    rows = []
    for members in grouped(sorted(others, key=lambda case: case.group), lambda case: case.group):
        scores = [model.score(own, explain=False).probability for own in grouped(members, lambda case: case.subject)]
        given = np.array([each for each in scores if each is not None])
        if len(given) >= MIN_SUBJECTS:
            counts = {"group": members[0].group, "subjects": len(scores), "withheld": len(scores) - len(given)}
            rows.append(counts | {"above_half": int((given > 0.5).sum()), "median": float(np.median(given))})
    return rows
