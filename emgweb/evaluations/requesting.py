"""Asking for an evaluation. What can be seen to fail is refused at once."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Max, QuerySet

from analysis import scoring
from analysis.errors import InputError
from analysis.scoring.cohort.cases import MIN_SUBJECTS, task_names
from analysis.scoring.evaluation.permutation import MAX_PERMUTATIONS
from analysis.scoring.rating import SCALES
from analysis.scoring.rating.visits import MIN_RATED
from analysis.scoring.reference import shipped_model
from analysis.tasks import Task
from emgweb.audit.changes import changes_between
from emgweb.audit.trail import record_on
from emgweb.evaluations.cohort import recordings_for
from emgweb.evaluations.models import Evaluation
from emgweb.evaluations.overlap import learned_from
from emgweb.jobs.models import Status
from emgweb.jobs.publishing import publish_on_commit
from emgweb.recordings.models import Recording
from emgweb.recordings.usable import usable
from emgweb.scoring.models import Model
from emgweb.scoring.originals import original_of
from emgweb.scoring.scores import lock_study
from emgweb.studies.access import Right, require
from emgweb.studies.blinding import UNKNOWN
from emgweb.studies.editing import Author
from emgweb.studies.models import Site, Study


@transaction.atomic
def request_evaluation(
    study: Study,
    *,
    by: Author,
    model: Model | None = None,
    reference: str = "",
    target: str = "",
    groups: Sequence[str] = (),
    tasks: Sequence[str] = (),
    sites: Iterable[Site] = (),
    **options: Any,
) -> Evaluation:
    """Of one of `model`, `reference` and `target`. `options` are `medication_state`, `seed` and `permutations`."""
    if by is not None:
        require(by, Right.TRAIN, study)
    if sum(map(bool, (model, reference, target))) != 1:
        raise ValidationError("Give one of these: a model, the name of a reference model, or a rating as the target.")
    sites = list(sites)
    if any(site.study_id != study.pk for site in sites):
        raise ValidationError({"sites": "One of these sites belongs to another study."})
    evaluation = Evaluation(study=study, model=model, reference=reference, target=target, **options)
    evaluation.groups = list(dict.fromkeys(group.lower() for group in groups))
    evaluation.tasks = [str(task) for task in Task if task in tasks]
    if UNKNOWN in evaluation.groups:
        raise ValidationError({"groups": "Subjects whose group is not known cannot be tested."})
    if target:
        _settle_rating(evaluation, sites)
    else:
        _settle_validation(evaluation, sites, by)

    lock_study(study)
    evaluation.number = (study.evaluations.aggregate(last=Max("number"))["last"] or 0) + 1
    evaluation.created_by_id = by.pk if by else None
    evaluation.full_clean(exclude=[field.name for field in Evaluation._meta.fields if not field.editable])
    evaluation.save()
    evaluation.sites.set(sites)
    details = {"number": evaluation.number, "question": evaluation.question, "sites": [site.name for site in sites]}
    record_on(evaluation, "created", by=by, changes=changes_between(None, evaluation), **details)
    for foreign in {each for each in (model, evaluation.trained_as) if each and each.study_id != study.pk}:
        record_on(foreign, "validated", by=by, version=foreign.version, where="another study")
    publish_on_commit(evaluation)
    return evaluation


def _settle_rating(evaluation: Evaluation, sites: Sequence[Site]) -> None:
    if evaluation.target not in SCALES:
        raise ValidationError({"target": f"Choose one of {', '.join(SCALES)}."})
    if evaluation.permutations > MAX_PERMUTATIONS:
        raise ValidationError({"permutations": f"Give at most {MAX_PERMUTATIONS}."})
    evaluation.groups = evaluation.groups or ["pd"]
    rated = recordings_for(evaluation, sites).exclude(**{f"session__{evaluation.target}": None})
    if (count := _subjects_by_group(rated).total()) < MIN_RATED:
        raise ValidationError(
            f"Predicting {SCALES[evaluation.target].label} needs {MIN_RATED} subjects of "
            f"{' or '.join(map(repr, evaluation.groups))} with a rating and a usable recording of the same visit, but "
            f"there are {count}. Enter the visits’ ratings first."
        )


def _settle_validation(evaluation: Evaluation, sites: Sequence[Site], by: Author) -> None:
    if evaluation.tasks:
        raise ValidationError({"tasks": "A model is validated on its own tasks. Leave them out."})
    if evaluation.permutations:
        raise ValidationError({"permutations": "Only a rating is shuffled. Leave this out."})
    model = _frozen(evaluation, by)
    evaluation.tasks = list(map(str, model.tasks))
    evaluation.groups = evaluation.groups or [model.positive, model.negative]
    if len(evaluation.groups) != 2:
        raise ValidationError({"groups": "Give two different groups: the patients’, and then the comparator."})

    recordings = recordings_for(evaluation, sites)
    seen = learned_from(evaluation.trained_as, recordings) if evaluation.trained_as else recordings.none()
    counts = _subjects_by_group(recordings.exclude(session__subject__in=seen.values("session__subject")))
    if min(counts[group] for group in evaluation.groups) < MIN_SUBJECTS:
        held = " and ".join(f"'{group}' has {counts[group]}" for group in evaluation.groups)
        others = _subjects_by_group(seen).total()
        raise ValidationError(
            f"A validation needs {MIN_SUBJECTS} subjects in each group with a usable recording of "
            f"{task_names(map(Task, evaluation.tasks))}, but {held}."
            + f" The model learned from {others} others, so they do not count."
            * bool(others)
        )


def _frozen(evaluation: Evaluation, by: Author) -> Model | scoring.Model:
    model = evaluation.model
    if model is None:
        try:
            return shipped_model(evaluation.reference)
        except InputError as error:
            raise ValidationError({"reference": str(error)}) from None
    if by is not None:
        require(by, Right.READ, model)
    if model.status != Status.DONE:
        raise ValidationError({"model": "Only a model whose training is done can be validated."})
    evaluation.trained_as = original_of(model, by=by)
    return model


def _subjects_by_group(recordings: QuerySet[Recording]) -> Counter[str]:
    rows = recordings.filter(usable("analysis")).order_by().values_list("session__subject__group", "session__subject")
    return Counter(group for group, _ in rows.distinct())
