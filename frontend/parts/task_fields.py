"""Choosing among a study's tasks. There are too many for one flat list, so they come in groups."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django import forms
from django.http import QueryDict

from analysis.tasks.examinations import EXAMINATIONS, Examination
from emgweb.studies.models import Study
from emgweb.studies.protocol import StudyTask, tasks_of


@dataclass(frozen=True)
class TaskGroup:
    label: str
    tasks: Sequence[StudyTask]
    examination: Examination | None = None


def grouped(tasks: Iterable[StudyTask]) -> list[TaskGroup]:
    left = {task.key: task for task in tasks}
    groups = [
        TaskGroup(each.label, [left.pop(task) for task in each.tasks if task in left], each)
        for each in EXAMINATIONS.values()
    ]
    groups.append(TaskGroup("Further tasks", [task for task in left.values() if not task.own]))
    groups.append(TaskGroup("The study’s own tasks", [task for task in left.values() if task.own]))
    return [group for group in groups if group.tasks]


def groups_for(study: Study) -> list[TaskGroup]:
    """Every task, the protocol's first."""
    left = tasks_of(study)
    expected = [left.pop(key) for key in study.protocol if key in left]
    return [TaskGroup("Protocol", expected)] * bool(expected) + grouped(left.values())


def as_choices(groups: Iterable[TaskGroup]) -> list[Any]:
    return [(group.label, [(task.key, task.label) for task in group.tasks]) for group in groups]


class TaskField(forms.ChoiceField):
    """One task. It cleans to a `StudyTask`, or to None for one of the choices in `no_task`, which come first."""

    def __init__(self, groups: Sequence[TaskGroup], *, no_task: Mapping[str, str], **options: Any) -> None:
        self._tasks = {task.key: task for group in groups for task in group.tasks}
        super().__init__(choices=[*no_task.items(), *as_choices(groups)], **options)

    def clean(self, value: Any) -> StudyTask | None:
        return self._tasks.get(super().clean(value))


class TasksField(forms.MultipleChoiceField):
    """Several tasks, each examination's under a box that ticks them all."""

    widget = forms.CheckboxSelectMultiple

    def __init__(self, tasks: Iterable[StudyTask], **options: Any) -> None:
        self.groups = grouped(tasks)
        super().__init__(choices=as_choices(self.groups), **options)
        self.template_name = "parts/tasks.html"


def ticked_examinations(form: forms.BaseForm) -> list[Examination]:
    """A script ticks their tasks too, but the form must work without it."""
    ticked = form.data.getlist("examination") if isinstance(form.data, QueryDict) else ()
    return [each for key, each in EXAMINATIONS.items() if key in ticked]
