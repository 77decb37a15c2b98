"""A finished model on a second cohort that had no part in it. docs/external-validation.md explains the report."""

from collections import Counter
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

import numpy as np

from analysis.errors import InputError
from analysis.scoring.cohort.cases import MIN_SUBJECTS, Case, Groups, Refusal, grouped, screen
from analysis.scoring.cohort.twins import DUPLICATE, twins
from analysis.scoring.evaluation.confounds import confounds
from analysis.scoring.evaluation.demographics import demographics
from analysis.scoring.evaluation.external_verdict import claimed, differences, verdict, warnings
from analysis.scoring.model.limits import cautions_of
from analysis.scoring.model.metrics import UNMEASURED, performance, reliability, roc
from analysis.scoring.model.score import Score
from analysis.scoring.model.trained import Model
from analysis.signals import Floats

_SEEN = Refusal("in_training", "The subject, or a signal of theirs, is also in the training cohort.")
_UNRANKED = Refusal("missing_features", "The subject's recordings lack the model's features.")


@dataclass(frozen=True, eq=False)
class _Tested:
    """One subject."""

    cases: Sequence[Case]
    positive: bool
    log_odds: float
    score: Score


def external_test(
    model: Model,
    cases: Sequence[Case],
    *,
    training: Sequence[Case] = (),
    seed: int,
    learned_from: Collection[str] = (),
    groups: Groups | None = None,
    progress: Callable[[float], object] | None = None,
) -> dict[str, Any]:
    """Subjects whose score would be withheld are ranked too: dropping the hard ones would flatter the model.

    Left out is whoever shares a name or a signal with `training`, or a name with `learned_from` or with those that the
    model itself holds. `groups` are this cohort's two, where they are not named as the model's are.
    """
    groups = groups or model.groups
    cases = sorted(cases, key=lambda case: (case.subject, case.id))
    refused = screen(cases, groups, model.tasks, model.versions)
    seen, copies = _overlap(cases, training)
    seen |= {*learned_from, *model.subjects}
    tested, left_out = [], {}
    subjects = grouped(cases, lambda case: case.subject)
    for done, listed in enumerate(subjects, 1):
        first, own = listed[0], [case for case in listed if case.id not in copies]
        if first.group not in groups:
            left_out[first.subject] = refused[first.id]
        elif first.subject in seen:
            left_out[first.subject] = _SEEN
        elif not own or (rank := model.rank(own)) is None:
            left_out[first.subject] = DUPLICATE if len(own) < len(listed) else refused.get(first.id, _UNRANKED)
        else:
            tested.append(_Tested(own, first.group == groups.positive, rank, _as_shown(model, own)))
        if progress:
            progress(done / len(subjects))

    _require_both_groups(tested, groups, left_out.values())
    report = _figures(tested, groups, seed)
    report["claimed"] = claimed(model.report)
    report["differences"] = differences(report, report["claimed"])
    report["left_out"] = [{"subject": subject, **asdict(reason)} for subject, reason in left_out.items()]
    report["passed_over"] = [
        *({"id": case.id, **asdict(DUPLICATE)} for case in cases if case.id in copies and case.subject not in left_out),
        *(asdict(each) for one in tested if not one.score.withheld for each in one.score.passed_over),
    ]
    return {"verdict": verdict(report), "warnings": warnings(report, model), **report}


def _as_shown(model: Model, cases: Sequence[Case]) -> Score:
    score = model.score(cases, explain=False)
    return replace(score, cautions=cautions_of(score, model.tasks, model.report))


def _overlap(cases: Sequence[Case], training: Sequence[Case]) -> tuple[set[str], set[str]]:
    """The subjects who are in the training cohort, and the ids of the signals that two test subjects share."""
    both = [*training, *cases]
    seen, copies = {case.subject for case in training}, set()
    for positions in twins(both):
        if min(positions) < len(training):
            seen |= {both[position].subject for position in positions}
        else:
            copies |= {both[position].id for position in positions}
    return seen, copies


def _require_both_groups(tested: Sequence[_Tested], groups: Groups, left_out: Iterable[Refusal]) -> None:
    patients, controls = map(len, _by_group(tested))
    if patients and controls:
        return
    reasons = Counter(why for why in left_out if why.code != "group")
    seen = reasons.pop(_SEEN, 0)
    chief = "".join(f" {count} were left out: {why.message}" for why, count in reasons.most_common(1))
    raise InputError(
        f"The test needs subjects of both groups, but {patients} of '{groups.positive}' and {controls} "
        f"of '{groups.negative}' can be scored{f', and {seen} are in the training cohort' * bool(seen)}; "
        f"list other subjects, with the model's tasks and channels.{chief}"
    )


def _figures(tested: Sequence[_Tested], groups: Groups, seed: int) -> dict[str, Any]:
    patients, controls = _by_group(tested)
    cases = [case for each in tested for case in each.cases]
    scored = [each for each in tested if not each.score.withheld]
    plain = [each for each in scored if not each.score.cautions]
    withheld = [each for each in tested if each.score.withheld]
    return {
        **groups._asdict(),
        "simulated": any(case.results.simulated for case in cases),
        "subjects": {"positive": len(patients), "control": len(controls)},
        **performance(patients, controls, seed),
        **reliability(patients, controls, seed),
        "roc": roc(patients, controls),
        "scored_only": _part(scored, seed) if withheld else None,
        "without_caution": _part(plain, seed) if len(plain) < len(scored) else None,
        "by_site": _parts(tested, "site", seed),
        "by_sex": _parts(tested, "sex", seed),
        "confounds": confounds(cases, seed, groups.negative),
        "demographics": demographics(cases, seed, groups.negative),
        "medication_states": sorted(
            {case.medication_state for case in cases if case.group == groups.positive and case.medication_state}
        ),
        "withheld_subjects": len(withheld),
        "withheld_by_reason": dict(Counter(each.score.withheld_code for each in withheld)),
        "withheld": [
            {"subject": each.cases[0].subject, "code": each.score.withheld_code, "message": each.score.withheld}
            for each in withheld
        ],
        "cautioned_by_code": dict(
            Counter(code for each in scored for code in {one.code for one in each.score.cautions})
        ),
    }


def _parts(tested: Sequence[_Tested], trait: str, seed: int) -> list[dict[str, Any]]:
    levels = [{getattr(case, trait) for case in each.cases} for each in tested]
    return [
        {trait: level, **_part([each for each, own in zip(tested, levels, strict=True) if level in own], seed)}
        for level in sorted(filter(None, set().union(*levels)))
    ]


def _part(tested: Sequence[_Tested], seed: int) -> dict[str, Any]:
    """No figures for so few subjects that they would say little, and all but give someone's score."""
    patients, controls = _by_group(tested)
    enough = min(len(patients), len(controls)) >= MIN_SUBJECTS
    return {
        "subjects": {"positive": len(patients), "control": len(controls)},
        "withheld_subjects": sum(bool(each.score.withheld) for each in tested),
        **(performance(patients, controls, seed) if enough else UNMEASURED),
    }


def _by_group(tested: Sequence[_Tested]) -> tuple[Floats, Floats]:
    patients, controls = ([each.log_odds for each in tested if each.positive is group] for group in (True, False))
    return np.array(patients), np.array(controls)
