"""Where each of a study's models stands. It is read from the activations and the trail, which every release kept."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from uuid import UUID

from django.db.models import TextChoices

from analysis.scoring.cohort.cases import task_names
from analysis.tasks import Task
from emgweb.audit.models import Event
from emgweb.audit.trail import kind_of
from emgweb.jobs.models import Status
from emgweb.scoring.models import Activation, ActiveModel, Model


class State(TextChoices):
    ACTIVE = "active"
    REPLACED = "replaced"
    RETIRED = "retired"
    NEVER_USED = "never_used", "Never used"


@dataclass(frozen=True)
class Handover:
    """Another model, and the tasks that pass between the two."""

    model: Model
    tasks: Sequence[str]
    is_partial: bool
    """Whether they are only some of the tasks of the model that loses them."""

    def __str__(self) -> str:
        return f"{self.model} for {task_names(map(Task, self.tasks))}" if self.is_partial else str(self.model)


@dataclass(frozen=True, kw_only=True)
class Standing:
    state: State = State.NEVER_USED
    since: datetime | None = None
    replaced: Sequence[Handover] = ()
    """Those that its last activation took tasks from."""
    replaced_by: Sequence[Handover] = ()
    """Those that have taken tasks from it since. It is still active if it has others left."""
    would_replace: Sequence[Handover] = ()
    """Those that would lose tasks if it were activated now."""


def standing_of(model: Model) -> Standing:
    return standings(model.study_id)[model.pk]


def standings(study: UUID) -> dict[UUID, Standing]:
    """By id, of every model of the study. Only for those who may see its models."""
    in_use = _in_use(study)
    models = {model.pk: model for model in Model.objects.filter(study=study).defer("report")}
    past = _replayed(models)
    found = {}
    for pk, model in models.items():
        would_replace = () if model.status == Status.FAILED else _holders(model.tasks, in_use, but=model)
        standing = replace(past.get(pk, Standing()), would_replace=would_replace)
        # What scores is the truth, whatever the history lacks.
        idle = State.RETIRED if standing.state == State.ACTIVE else standing.state
        found[pk] = replace(standing, state=State.ACTIVE if model in in_use.values() else idle)
    return found


def holders_of(study: UUID, tasks: Iterable[str]) -> tuple[Handover, ...]:
    """Those that a new model of these tasks would replace."""
    return _holders(tasks, _in_use(study))


def in_words(handovers: Iterable[Handover]) -> str:
    return " and ".join(map(str, handovers))


def _in_use(study: UUID) -> dict[str, Model]:
    active = ActiveModel.objects.filter(study=study).select_related("model").defer("model__report")
    return {each.task: each.model for each in active}


def _replayed(models: Mapping[UUID, Model]) -> dict[UUID, Standing]:
    activated = Activation.objects.filter(model__in=models).values_list("created_at", "model")
    retired = Event.objects.filter(record_id__in=models, kind=kind_of(Model), action="retired")
    steps = [(moment, False, pk) for moment, pk in activated]
    steps += [(moment, True, pk) for moment, pk in retired.values_list("created_at", "record_id") if pk]

    past: dict[UUID, Standing] = {}
    in_use: dict[str, Model] = {}
    for moment, is_retirement, pk in sorted(steps):
        model = models[pk]
        if is_retirement:
            in_use = {task: holder for task, holder in in_use.items() if holder != model}
            past[pk] = replace(past.get(pk, Standing()), state=State.RETIRED, since=moment)
            continue
        taken = _holders(model.tasks, in_use, but=model)
        in_use |= dict.fromkeys(model.tasks, model)
        past[pk] = Standing(state=State.ACTIVE, since=moment, replaced=taken)
        for each in taken:
            loser = past[each.model.pk]
            loser = replace(loser, replaced_by=(*loser.replaced_by, replace(each, model=model)))
            kept_some = each.model in in_use.values()
            past[each.model.pk] = loser if kept_some else replace(loser, state=State.REPLACED, since=moment)
    return past


def _holders(tasks: Iterable[str], in_use: Mapping[str, Model], *, but: Model | None = None) -> tuple[Handover, ...]:
    held = defaultdict(list)
    for task in tasks:
        if in_use.get(task, but) != but:
            held[in_use[task]].append(task)
    return tuple(Handover(holder, own, len(own) < len(holder.tasks)) for holder, own in held.items())
