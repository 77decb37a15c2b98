"""Training a study's model from its stored features."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import partial
from importlib.metadata import version
from typing import Any

from django.core.exceptions import ValidationError
from django.core.files.base import ContentFile
from django.db import transaction
from django.db.models import Max

from analysis import scoring
from analysis.errors import InputError
from analysis.scoring.evaluation.permutation import MAX_PERMUTATIONS
from analysis.scoring.recipes import RECIPES
from emgweb import VERSION
from emgweb.audit.changes import changes_between
from emgweb.audit.trail import record_on
from emgweb.jobs.life_cycle import finishing, report_progress
from emgweb.jobs.publishing import publish_on_commit
from emgweb.scoring.activation import activate
from emgweb.scoring.cases import case_of
from emgweb.scoring.cohort import choose_cohort
from emgweb.scoring.models import Model, TrainingRecording
from emgweb.scoring.scores import lock_study
from emgweb.studies.access import Right, require
from emgweb.studies.editing import Author
from emgweb.studies.models import Study

_LIBRARIES = ("numpy", "scipy", "scikit-learn", "numba", "skops")


@transaction.atomic
def request_training(
    study: Study,
    *,
    by: Author,
    seed: int = 0,
    permutations: int = 0,
    activate_when_trained: bool = False,
    **choice: Any,
) -> Model:
    """Queue the next version, unless it has too few subjects. `choice` is what `choose_cohort` takes."""
    if by is not None:
        require(by, Right.TRAIN, study)
    if permutations > MAX_PERMUTATIONS:
        raise ValidationError({"permutations": f"Give at most {MAX_PERMUTATIONS}."})
    cohort = choose_cohort(study, **choice)
    if shortfalls := [tally.shortfall for tally in cohort.tallies() if tally.shortfall]:
        raise ValidationError(shortfalls)
    lock_study(study)
    model = Model(
        study=study,
        version=(study.models.aggregate(last=Max("version"))["last"] or 0) + 1,
        tasks=list(map(str, cohort.tasks)),
        recipe=cohort.recipe,
        positive=cohort.positive,
        medication_state=cohort.medication_state,
        seed=seed,
        permutations=permutations,
        activate_when_trained=activate_when_trained,
        created_by_id=by.pk if by else None,
    )
    model.full_clean(exclude=[field.name for field in Model._meta.fields if not field.editable])
    model.save()
    model.sites.set(cohort.sites)
    model.excluded_subjects.set(cohort.excluded_subjects)
    sites = [site.name for site in cohort.sites]
    record_on(model, "created", by=by, changes=changes_between(None, model), version=model.version, sites=sites)
    publish_on_commit(model)
    return model


def train_model(model: Model) -> None:
    cases, inputs = _cases(model)
    # The folds follow the order of the names. Ids are random, so the same data imported anew would give another model.
    subjects = _aliases((case.subject for case in cases), "s")
    recordings = _aliases((case.id for case in cases), "r")
    trained = scoring.train(
        [replace(case, id=recordings[case.id], subject=subjects[case.subject]) for case in cases],
        recipe=model.recipe,
        positive=model.positive,
        tasks=model.tasks,
        seed=model.seed,
        permutations=model.permutations,
        progress=partial(report_progress, model),
    )
    learned_from = set(trained.subjects)
    model.subject_aliases = {pk: alias for pk, alias in subjects.items() if alias in learned_from}
    model.report = _with_ids(trained.report, {alias: pk for pk, alias in (subjects | recordings).items()})
    model.needs = trained.needs.to_json()
    model.code_version, model.library_versions = VERSION, {name: version(name) for name in _LIBRARIES}
    model.simulated = trained.simulated or model.study.simulated
    model.file.save(f"{model.pk}.skops", ContentFile(trained.to_bytes()), save=False)
    left_out = {each["id"] for each in model.report["left_out"]}
    with finishing(model):
        model.subjects.set(list(model.subject_aliases))
        kept = (each for pk, each in inputs.items() if pk not in left_out)
        TrainingRecording.objects.bulk_create(kept, batch_size=1000)
        if model.activate_when_trained:
            activate(model, by=None)


def _cases(model: Model) -> tuple[list[scoring.Case], dict[str, TrainingRecording]]:
    """In an order that depends on the data alone; and by a case's id, what to keep of it."""
    cohort = choose_cohort(
        model.study,
        recipe=model.recipe,
        positive=model.positive,
        tasks=model.tasks,
        sites=model.sites.all(),
        medication_state=model.medication_state,
        excluded_subjects=model.excluded_subjects.all(),
    )
    subject = "recording__session__subject"
    analyses = cohort.analyses().order_by(
        f"{subject}__code",
        f"{subject}__site__name",
        "recording__sha256",
        "recording__session__placed_at",
        "recording__start_s",
    )
    cases, inputs = [], {}
    for each in analyses.iterator(200):
        try:
            case = case_of(each, with_series=RECIPES[model.recipe].needs_series)
        except FileNotFoundError:
            raise InputError("A recording's stored curves are missing. Restore the files from a backup.") from None
        cases.append(case)
        inputs[case.id] = TrainingRecording(
            model=model, subject_id=case.subject, group=case.group, analysis_id=each.pk, sha256=each.recording.sha256
        )
    return cases, inputs


def _aliases(ids: Iterable[str], prefix: str) -> dict[str, str]:
    return {pk: f"{prefix}{number:07}" for number, pk in enumerate(dict.fromkeys(ids))}


def _with_ids(report: Mapping[str, Any], ids: Mapping[str, str]) -> dict[str, Any]:
    return {
        **report,
        "left_out": [each | {"id": ids[each["id"]]} for each in report["left_out"]],
        "duplicates": [
            each | {key: [ids[alias] for alias in each[key]] for key in ("ids", "subjects")}
            for each in report["duplicates"]
        ],
    }
