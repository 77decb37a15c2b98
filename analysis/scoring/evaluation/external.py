"""A finished model on a second cohort that had no part in it."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from analysis.errors import InputError
from analysis.scoring.cohort.cases import Case, Refusal, grouped, screen
from analysis.scoring.cohort.twins import twins
from analysis.scoring.model.metrics import by_group, performance, reliability, roc
from analysis.scoring.model.trained import Model

_SEEN = Refusal("in_training", "The subject, or a signal of theirs, is also in the training cohort.")
_UNRANKED = Refusal("missing_features", "The subject's recordings lack the model's features.")


def external_test(model: Model, cases: Sequence[Case], *, training: Sequence[Case], seed: int) -> dict[str, Any]:
    """Subjects whose score would be withheld are ranked too: dropping the hard ones would flatter the model."""
    cases = sorted(cases, key=lambda case: (case.subject, case.id))
    refused = screen(cases, model.groups, model.tasks, model.versions)
    seen = _seen(cases, training)
    log_odds, withheld = {}, Counter[str]()
    left_out = {}
    for own in grouped(cases, lambda case: case.subject):
        subject = own[0].subject
        if own[0].group not in model.groups:
            left_out[subject] = refused[own[0].id]
        elif subject in seen:
            left_out[subject] = _SEEN
        elif (rank := model.rank(own)) is None:
            left_out[subject] = refused.get(own[0].id, _UNRANKED)
        else:
            log_odds[subject] = rank
            if code := model.score(own, explain=False).withheld_code:
                withheld[code] += 1

    patients, controls = by_group(log_odds, {case.subject for case in cases if case.group == model.positive})
    if not (len(patients) and len(controls)):
        raise InputError(
            f"The test needs subjects of both groups, but {len(patients)} of '{model.positive}' and {len(controls)} "
            f"of '{model.negative}' can be scored{f', and {len(seen)} are in the training cohort' * bool(seen)}; "
            "list other subjects, with the model's tasks and channels."
        )
    return {
        "subjects": {"positive": len(patients), "control": len(controls)},
        **performance(patients, controls, seed),
        **reliability(patients, controls, seed),
        "roc": roc(patients, controls),
        "withheld_subjects": withheld.total(),
        "withheld_by_reason": dict(withheld),
        "left_out": [{"subject": subject, **asdict(reason)} for subject, reason in left_out.items()],
    }


def _seen(cases: Sequence[Case], training: Sequence[Case]) -> set[str]:
    both = [*training, *cases]
    copied = {both[index].subject for each in twins(both) if each[0] < len(training) for index in each}
    return {case.subject for case in cases} & (copied | {case.subject for case in training})
