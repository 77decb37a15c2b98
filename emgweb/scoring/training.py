"""Training a study's model from its stored features."""

from collections.abc import Mapping
from dataclasses import asdict, replace
from functools import partial
from importlib.metadata import version
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Max

from analysis import scoring
from analysis.quality.codes import FINDING_LABELS
from analysis.scoring.cohort.cases import Refusal
from analysis.scoring.evaluation.cautions import cautions
from analysis.scoring.evaluation.permutation import MAX_PERMUTATIONS
from analysis.scoring.recipes import RECIPES
from emgweb import VERSION
from emgweb.audit.changes import changes_between
from emgweb.audit.trail import record_on
from emgweb.jobs.life_cycle import finishing, report_progress
from emgweb.jobs.publishing import publish_on_commit
from emgweb.scoring.activation import activate
from emgweb.scoring.cohort import Cohort, choose_cohort
from emgweb.scoring.models import Model, TrainingRecording
from emgweb.scoring.reading import aliases, read_cases
from emgweb.scoring.scores import lock_study
from emgweb.studies.access import Right, require
from emgweb.studies.editing import Author
from emgweb.studies.models import Study

_LIBRARIES = ("numpy", "scipy", "scikit-learn", "numba")


def request_training(
    study: Study,
    *,
    by: Author,
    seed: int = 0,
    permutations: int = 0,
    activate_when_trained: bool = False,
    **choice: Any,
) -> Model:
    """Queue the next version, unless its cohort is too small or unsuited. `choice` is what `choose_cohort` takes."""
    if by is not None:
        require(by, Right.TRAIN, study)
    if permutations > MAX_PERMUTATIONS:
        raise ValidationError({"permutations": f"Give at most {MAX_PERMUTATIONS}."})
    cohort = choose_cohort(study, **choice)
    if shortfalls := [tally.shortfall for tally in cohort.tallies() if tally.shortfall]:
        raise ValidationError(shortfalls)
    if unsuited := cohort.unsuited():
        raise ValidationError({"recipe": unsuited})
    return _queued(cohort, by=by, seed=seed, permutations=permutations, activate_when_trained=activate_when_trained)


@transaction.atomic
def _queued(cohort: Cohort, *, by: Author, **options: Any) -> Model:
    study = cohort.study
    model = Model(
        study=study,
        version=next_version(study),
        tasks=list(map(str, cohort.tasks)),
        recipe=cohort.recipe,
        positive=cohort.positive,
        negative=cohort.negative,
        excluded_findings=list(cohort.excluded_findings),
        medication_state=cohort.medication_state,
        created_by_id=by.pk if by else None,
        **options,
    )
    model.full_clean(exclude=[field.name for field in Model._meta.fields if not field.editable])
    model.save()
    model.sites.set(cohort.sites)
    model.excluded_subjects.set(cohort.excluded_subjects)
    sites = [site.name for site in cohort.sites]
    record_on(model, "created", by=by, changes=changes_between(None, model), version=model.version, sites=sites)
    publish_on_commit(model)
    return model


def next_version(study: Study) -> int:
    """Call it in the transaction that saves the model."""
    lock_study(study)
    return (study.models.aggregate(last=Max("version"))["last"] or 0) + 1


def choice_of(model: Model) -> dict[str, Any]:
    """What `choose_cohort` was given for it."""
    plain = ("recipe", "positive", "negative", "tasks", "medication_state", "excluded_findings")
    related = {"sites": list(model.sites.all()), "excluded_subjects": list(model.excluded_subjects.all())}
    return {name: getattr(model, name) for name in plain} | related


def train_model(model: Model) -> None:
    cases, inputs, unread = _cases(model)
    subjects = aliases((case.subject for case in cases), "s")
    recordings = aliases((case.id for case in cases), "r")
    trained = scoring.train(
        [replace(case, id=recordings[case.id], subject=subjects[case.subject]) for case in cases],
        recipe=model.recipe,
        positive=model.positive,
        negative=model.negative,
        tasks=model.tasks,
        seed=model.seed,
        permutations=model.permutations,
        progress=partial(report_progress, model),
    )
    learned_from = set(trained.subjects)
    model.subject_aliases = {pk: alias for pk, alias in subjects.items() if alias in learned_from}
    ids = {alias: pk for pk, alias in (subjects | recordings).items()}
    model.report = _accounted(_with_ids(trained.report, ids), unread)
    model.needs = trained.needs.to_json()
    model.code_version, model.library_versions = VERSION, {name: version(name) for name in _LIBRARIES}
    model.simulated = trained.simulated or model.study.simulated
    model.store(trained.to_bytes())
    left_out = {each["id"] for each in model.report["left_out"]}
    with finishing(model):
        model.subjects.set(list(model.subject_aliases))
        kept = (each for pk, each in inputs.items() if pk not in left_out)
        TrainingRecording.objects.bulk_create(kept, batch_size=1000)
        if model.activate_when_trained:
            activate(model, by=None)


def _cases(model: Model) -> tuple[list[scoring.Case], dict[str, TrainingRecording], dict[str, Refusal]]:
    """In an order that depends on the data alone. Then by a recording's id, what to keep of it or why it is no case."""
    cohort = choose_cohort(model.study, **choice_of(model))
    cases, inputs, left_out = [], {}, {}
    for recording, case in read_cases(cohort.recordings(), with_series=RECIPES[model.recipe].needs_series):
        if isinstance(case, Refusal):
            left_out[str(recording.pk)] = case
        elif case.results.usable and (codes := cohort.unwanted(case.results)):
            named = ", ".join(FINDING_LABELS[code].lower() for code in codes)
            left_out[case.id] = Refusal("finding", f"It was left out by choice, for its quality finding: {named}.")
        else:
            cases.append(case)
            inputs[case.id] = TrainingRecording(
                model=model,
                subject_id=case.subject,
                group=case.group,
                analysis_id=recording.analysis_id,
                sha256=recording.sha256,
            )
    return cases, inputs, left_out


def _accounted(report: Any, unread: Mapping[str, Refusal]) -> dict[str, Any]:
    """With the recordings that the library was never given. `cohort_recordings` marks a report that lists them all."""
    left_out = [*report["left_out"], *({"id": pk, **asdict(why)} for pk, why in unread.items())]
    report = report | {"left_out": left_out, "cohort_recordings": sum(report["recordings"].values()) + len(left_out)}
    return report | {"warnings": cautions(report)}


def _with_ids(report: Mapping[str, Any], ids: Mapping[str, str]) -> dict[str, Any]:
    return {
        **report,
        "left_out": [each | {"id": ids[each["id"]]} for each in report["left_out"]],
        "duplicates": [
            each | {key: [ids[alias] for alias in each[key]] for key in ("ids", "subjects")}
            for each in report["duplicates"]
        ],
    }
