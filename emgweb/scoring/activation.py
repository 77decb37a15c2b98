"""Putting a model to use, and taking it out of use."""

from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone

from emgweb.audit.trail import record_on
from emgweb.jobs.life_cycle import finishing, report_progress
from emgweb.jobs.models import Status
from emgweb.jobs.publishing import publish_on_commit
from emgweb.scoring.cases import current_analyses
from emgweb.scoring.models import Activation, ActiveModel, Model, Origin
from emgweb.scoring.scores import UNREADABLE, lock_study, score_session
from emgweb.scoring.standing import State, standing_of
from emgweb.studies.access import Right, require
from emgweb.studies.editing import Author
from emgweb.studies.models import Session


@transaction.atomic
def activate(model: Model, *, by: Author) -> Activation:
    """It takes its tasks over from any other model. Earlier recordings are scored in the background."""
    if by is not None:
        require(by, Right.TRAIN, model)
    if model.status != Status.DONE:
        raise ValidationError("Only a model whose training is done can be activated.")
    lock_study(model.study)
    displaced = [each.model for each in standing_of(model).would_replace]
    Model.objects.filter(pk__in=[each.pk for each in (model, *displaced)]).update(updated_at=timezone.now())
    replaced: dict[str, Any] = {"replaced": list(map(str, displaced))} if displaced else {}
    record_on(model, "activated", by=by, version=model.version, tasks=model.tasks, **replaced)
    for task in model.tasks:
        ActiveModel.objects.update_or_create(study=model.study, task=task, defaults={"model": model})
    activation = Activation.objects.create(model=model, created_by_id=by.pk if by else None)
    publish_on_commit(activation)
    return activation


def can_retire(model: Model, state: State) -> bool:
    """A reference model that has been replaced still gives its ranges."""
    return state == State.ACTIVE or (state == State.REPLACED and model.origin == Origin.REFERENCE)


@transaction.atomic
def retire(model: Model, *, by: Author) -> None:
    """Its scores are kept."""
    if by is not None:
        require(by, Right.TRAIN, model)
    lock_study(model.study)
    if can_retire(model, standing_of(model).state):
        model.active_for.all().delete()
        Model.objects.filter(pk=model.pk).update(updated_at=timezone.now())
        record_on(model, "retired", by=by, version=model.version)


def score_earlier_recordings(activation: Activation) -> None:
    model = activation.model
    # These are no verdict of the model's, and its files may have been restored since.
    model.scores.filter(detail__withheld_code=UNREADABLE).delete()
    sessions = Session.objects.filter(pk__in=current_analyses(model.study, model.tasks).values("recording__session"))
    sessions = sessions.select_related("subject__site")
    for done, session in enumerate(sessions):
        score_session(session, model)
        report_progress(activation, done / len(sessions))
    with finishing(activation):
        pass
