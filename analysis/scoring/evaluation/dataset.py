"""From cases to the tables that a recipe trains on: one for each task, or one for all where it joins them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from analysis.errors import InputError
from analysis.scoring.cohort.cases import (
    MIN_SUBJECTS,
    Case,
    Groups,
    Observation,
    Refusal,
    count_subjects,
    observations,
    refusal,
    require_subjects,
    screen,
    task_names,
)
from analysis.scoring.cohort.columns import Column
from analysis.scoring.cohort.table import Table
from analysis.scoring.recipes.recipe import FEWEST_EXAMINED, Recipe, row_sources
from analysis.tasks import Task
from analysis.tasks.examinations import EXAMINATIONS

MAX_MISSING = 0.5
"""The share of its features that a training recording may lack."""

_INCOMPLETE = Refusal("incomplete_session", "Its session lacks a usable recording of another of the model's tasks.")
_SPARSE = Refusal("missing_features", "It, or a recording joined to it, lacks most of the cohort's features.")


@dataclass(frozen=True, eq=False, kw_only=True)
class Dataset:
    tasks: tuple[Task, ...]
    columns: tuple[Column, ...]
    observations: tuple[Observation, ...]
    subjects: tuple[str, ...]
    """The names behind the table's subject numbers."""
    table: Table


def assemble(
    cases: Sequence[Case], recipe: Recipe, groups: Groups, tasks: Sequence[Task] | None
) -> tuple[list[Dataset], dict[str, Refusal]]:
    """The datasets, and by id why each case that is in none of them was left out."""
    if unsuited := [task for task in tasks or () if task not in recipe.tasks]:
        raise InputError(
            f"Recordings of {task_names(unsuited)} do not have this recipe's features; "
            f"choose another recipe, or train on: {task_names(recipe.tasks)}."
        )
    if not tasks:
        refused = screen(cases, groups, list(Task), recipe.versions)
        tasks = _default_tasks([case for case in cases if case.id not in refused], recipe, groups)
    refused = screen(cases, groups, tasks, recipe.versions)
    usable = [case for case in cases if case.id not in refused]
    datasets = []
    for joined in [tuple(tasks)] if recipe.joins_tasks else [(task,) for task in tasks]:
        complete = observations(usable, joined)
        refused |= {case.id: _SPARSE for case in cases_of(complete)}
        datasets.append(_dataset(complete, recipe, groups, joined))
    used = {case.id for dataset in datasets for case in cases_of(dataset.observations)}
    return datasets, {case.id: refused.get(case.id, _INCOMPLETE) for case in cases if case.id not in used}


def cases_of(found: Sequence[Observation]) -> list[Case]:
    return list({case.id: case for observation in found for case in observation}.values())


def tasks_with_subjects(cases: Sequence[Case], recipe: Recipe, groups: Groups) -> list[Task]:
    usable = [case for case in cases if not refusal(case.results, list(Task), recipe.versions)]
    return [task for task in recipe.tasks if _sizes(usable, groups, [task])[0] >= MIN_SUBJECTS]


def commonly_joined(cases: Sequence[Case], tasks: Sequence[Task], groups: Groups) -> list[Task]:
    """Those that give most recordings in visits that have them all. None if such visits are too few."""
    usable = [case for case in cases if case.results.usable]

    def evidence(kept: Sequence[Task]) -> tuple[bool, int]:
        smaller, larger = _sizes(usable, groups, kept)
        return smaller >= MIN_SUBJECTS, len(kept) * (smaller + larger)

    best = kept = list(tasks)
    while len(kept) > FEWEST_EXAMINED:
        kept = max(([task for task in kept if task != dropped] for dropped in kept), key=evidence)
        best = max(best, kept, key=evidence)
    return best if evidence(best)[0] else []


def _sizes(usable: Sequence[Case], groups: Groups, tasks: Sequence[Task]) -> list[int]:
    """Of the two groups, the smaller first."""
    cases = cases_of(observations(usable, tasks))
    return sorted(count_subjects(cases, group) for group in groups)


def _default_tasks(usable: Sequence[Case], recipe: Recipe, groups: Groups) -> list[Task]:
    """Every task with enough subjects. To join: an examination's among those if enough sessions have them all.

    Failing that, the task with the most subjects, so that a refusal counts from the nearest cohort.
    """

    sizes = partial(_sizes, usable, groups)
    if not usable:
        raise InputError(
            f"Training needs {MIN_SUBJECTS} subjects in each of the groups '{groups[0]}' and '{groups[1]}', "
            "but neither has a usable recording; check the groups' names and the recordings' quality."
        )
    if all(case.results.task not in recipe.tasks for case in usable):
        raise InputError(
            f"This recipe needs recordings of {' or '.join(task.label for task in recipe.tasks)}, "
            "and the cohort has no usable one; choose another recipe."
        )
    tasks = tasks_with_subjects(usable, recipe, groups)
    if recipe.joins_tasks:
        joinable = ([task for task in tasks if task in each.tasks] for each in EXAMINATIONS.values())
        tasks = next((each for each in joinable if each and sizes(each)[0] >= MIN_SUBJECTS), [])
    return tasks or [max(recipe.tasks, key=lambda task: sizes([task]))]


def _dataset(found: Sequence[Observation], recipe: Recipe, groups: Groups, tasks: tuple[Task, ...]) -> Dataset:
    cases = cases_of(found)
    require_subjects(cases, groups, tasks)
    columns = [each for task in tasks for each in recipe.columns([c for c in cases if c.results.task == task])]
    if bare := [task for task in tasks if all(column.slot.task != task for column in columns)]:
        raise InputError(
            f"The recordings of {task_names(bare)} share no feature that this recipe uses; "
            "check their channel maps, or choose another recipe or task."
        )
    if recipe.needs_series and not any(source.series for case in cases for source in case.results.sources):
        raise InputError(
            "This recipe learns from frames, and these results come without their series; "
            "load the series too, or analyse the recordings again."
        )
    blocks = [(observation, recipe.rows(columns, observation)) for observation in found]
    blocks = [(observation, rows) for observation, rows in blocks if np.isnan(rows).mean() <= MAX_MISSING]
    kept = tuple(observation for observation, _ in blocks)
    require_subjects(cases_of(kept), groups, tasks)

    owners = [observation[0] for observation in kept]
    numbers = {subject: number for number, subject in enumerate(sorted({case.subject for case in owners}))}
    table = Table(
        np.concatenate([rows for _, rows in blocks]),
        np.array([numbers[case.subject] for case in owners]),
        np.array([case.group == groups.positive for case in owners]),
        tuple(columns),
        tuple(row_sources(columns, observation) for observation in kept) if recipe.needs_series else (),
    )
    return Dataset(tasks=tasks, columns=tuple(columns), observations=kept, subjects=tuple(numbers), table=table)
