"""Training a study's model from its stored features."""

from collections.abc import Sequence
from functools import partial
from importlib.metadata import version

from django.core.exceptions import ValidationError
from django.core.files.base import ContentFile
from django.db import transaction
from django.db.models import Max

from analysis import scoring
from analysis.tasks import Task
from emgweb.jobs.life_cycle import finishing, report_progress
from emgweb.jobs.publishing import publish_on_commit
from emgweb.scoring.activation import activate
from emgweb.scoring.cases import case_of, current_analyses
from emgweb.scoring.models import Model
from emgweb.scoring.scores import lock_study
from emgweb.studies.access import Right, require
from emgweb.studies.editing import Author
from emgweb.studies.models import Study, Subject


@transaction.atomic
def request_training(
    study: Study,
    *,
    by: Author,
    tasks: Sequence[str] = (),
    recipe: str = "auto",
    positive: str = "pd",
    seed: int = 0,
    activate_when_trained: bool = False,
) -> Model:
    """Queue the next version. `tasks` may be left out where the study has recordings of one task only."""
    if by is not None:
        require(by, Right.TRAIN, study)
    if recipe not in scoring.RECIPES:
        raise ValidationError({"recipe": f"Choose one of {', '.join(scoring.RECIPES)}."})
    lock_study(study)
    model = Model(
        study=study,
        version=(study.models.aggregate(last=Max("version"))["last"] or 0) + 1,
        tasks=sorted({str(task) for task in tasks}) or _only_task(study),
        recipe=recipe,
        positive=positive.lower(),
        seed=seed,
        activate_when_trained=activate_when_trained,
        created_by_id=by.pk if by else None,
    )
    model.full_clean(exclude=[field.name for field in Model._meta.fields if not field.editable])
    model.save()
    publish_on_commit(model)
    return model


def train_model(model: Model) -> None:
    trained = scoring.train(
        [case_of(analysis) for analysis in current_analyses(model.study, model.tasks).iterator(200)],
        recipe=model.recipe,
        positive=model.positive,
        tasks=[Task(task) for task in model.tasks],
        seed=model.seed,
        progress=partial(report_progress, model),
    )
    model.report, model.code_version = trained.report, version("emgweb")
    model.simulated = trained.simulated or model.study.simulated
    model.file.save(f"{model.pk}.skops", ContentFile(trained.to_bytes()), save=False)
    with finishing(model):
        model.subjects.set(Subject.objects.filter(pk__in=trained.subjects))
        if model.activate_when_trained:
            activate(model, by=None)


def _only_task(study: Study) -> list[str]:
    tasks = sorted(current_analyses(study, Task).order_by().values_list("recording__task", flat=True).distinct())
    if len(tasks) != 1:
        held = f"recordings of {', '.join(tasks)}. Name the tasks to train on" if tasks else "no analysed recording yet"
        raise ValidationError({"tasks": f"The study has {held}."})
    return tasks
