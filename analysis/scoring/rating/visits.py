"""From cases and their visits' ratings to a table, with why each of the other cases is left out."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from math import isfinite

import numpy as np

from analysis.errors import InputError
from analysis.masks import Mask
from analysis.scoring.cohort.cases import (
    Case,
    Observation,
    Refusal,
    grouped,
    observations,
    refusal,
    require_consistency,
    task_names,
)
from analysis.scoring.cohort.columns import Column, row, shared_columns
from analysis.scoring.cohort.twins import DUPLICATE, twins
from analysis.scoring.evaluation.dataset import MAX_MISSING, cases_of
from analysis.scoring.rating.scales import Scale
from analysis.scoring.recipes import RECIPES, recipe_for
from analysis.signals import Floats, Indices
from analysis.tasks import Task

Visit = tuple[str, str | None]
"""A case's subject and session."""

MIN_RATED = 10
"""Subjects. Fewer leave no two to test on in each of the inner folds."""
COMMON_TASK = 0.8
"""The share of the subjects with the commonest task that another must have, to be used unasked."""

_SPARSE = Refusal("missing_features", "Its visit lacks most of the cohort's tasks or features.")


@dataclass(frozen=True, eq=False, kw_only=True)
class RatedVisits:
    """A visit has a row for each take of its tasks. Takes are never averaged, as a model could recognise that."""

    tasks: tuple[Task, ...]
    columns: tuple[Column, ...]
    visits: tuple[Sequence[Case], ...]
    subjects: Indices
    """Each visit's subject, as a number from 0."""
    ratings: Floats
    """Each visit's."""
    values: Floats
    """Rows by columns, NaN where a value is missing."""
    visit_of: Indices
    """Each row's visit."""

    @property
    def weights(self) -> Floats:
        """Of the visits. A subject's add up to 1."""
        return 1 / np.bincount(self.subjects)[self.subjects]

    def subject_means(self, values: Floats) -> Floats:
        """From a value for each visit."""
        return np.bincount(self.subjects, values * self.weights).astype(float)

    def mean(self, values: Floats, among: Mask | slice = slice(None)) -> float:
        return float(np.average(values[among], weights=self.weights[among]))


def visit_of(case: Case) -> Visit:
    return case.subject, case.session


def rated_visits(
    cases: Sequence[Case], ratings: Mapping[Visit, float], scale: Scale, groups: Collection[str], tasks: Sequence[Task]
) -> tuple[RatedVisits, dict[str, Refusal]]:
    """And by id why each other case is left out. Only whether a visit is rated counts here, never how."""
    require_consistency(cases)
    if odd := [subject for (subject, _), rating in ratings.items() if not isfinite(rating)]:
        raise InputError(f"A rating of subject '{odd[0]}' is not a number; leave an unrated visit out of the ratings.")
    refused = {case.id: why for case in cases if (why := _not_asked_for(case, ratings, scale, groups))}
    tasks = tasks or _common_tasks([case for case in cases if case.id not in refused and case.results.usable])
    recipe = RECIPES[recipe_for("auto", tasks)]
    refused = {case.id: why for case in cases if (why := refusal(case.results, tasks, recipe.versions))} | refused
    # Among all: a patient's signal that is also filed under a control, or an unrated visit, is no more certain.
    usable = [case for case in cases if case.results.usable and case.results.task in tasks]
    refused = {usable[position].id: DUPLICATE for each in twins(usable) for position in each} | refused
    kept = [case for case in cases if case.id not in refused]
    _require_subjects(kept, refused, scale, groups)

    columns = [column for task in tasks for column in _columns(kept, task, recipe.families)]
    takes = [take for visit in grouped(kept, visit_of) for take in _takes(visit, tasks)]
    rows = [(take, values) for take in takes if np.isnan(values := row(columns, take)).mean() <= MAX_MISSING]
    used = cases_of([take for take, _ in rows])
    refused = dict.fromkeys({case.id for case in kept} - {case.id for case in used}, _SPARSE) | refused
    _require_subjects(used, refused, scale, groups)

    visits = grouped(used, visit_of)
    numbers = {visit_of(visit[0]): number for number, visit in enumerate(visits)}
    found = RatedVisits(
        tasks=tuple(tasks),
        columns=tuple(columns),
        visits=tuple(visits),
        subjects=np.unique([subject for subject, _ in numbers], return_inverse=True)[1],
        ratings=np.array([ratings[visit] for visit in numbers], dtype=float),
        values=np.array([values for _, values in rows]),
        visit_of=np.array([numbers[visit_of(take[0])] for take, _ in rows]),
    )
    if not np.ptp(found.ratings):
        raise InputError(f"Every visit has the same {scale.label}, so there is nothing to predict.")
    return found, {case.id: refused[case.id] for case in cases if case.id in refused}


def _not_asked_for(case: Case, ratings: Mapping[Visit, float], scale: Scale, groups: Collection[str]) -> Refusal | None:
    if case.group not in groups:
        return Refusal("group", f"The group '{case.group}' is not among those whose rating is predicted.")
    return None if visit_of(case) in ratings else Refusal("no_rating", f"Its visit has no {scale.label}.")


def _common_tasks(cases: Sequence[Case]) -> list[Task]:
    counts = Counter(task for task, _ in {(case.results.task, case.subject) for case in cases})
    most = max(counts.values(), default=0)
    return [task for task in Task if counts[task] >= max(COMMON_TASK * most, min(MIN_RATED, most))]


def _columns(cases: Sequence[Case], task: Task, families: Collection[str]) -> list[Column]:
    """A total rating does not say which side is worse, so the sides enter as their mean and their difference."""
    own = [case for case in cases if case.results.task == task]
    if (subjects := len({case.subject for case in own})) < MIN_RATED:
        raise InputError(
            f"Only {subjects} rated subjects have a usable recording of {task_names([task])}, and {MIN_RATED} are "
            "needed; leave this task out."
        )
    if columns := shared_columns(own, families=families, logarithms=True, exchangeable_sides=True):
        return columns
    raise InputError(
        f"The recordings of {task_names([task])} share no feature; check their channel maps, or leave this task out."
    )


def _takes(visit: Sequence[Case], tasks: Sequence[Task]) -> list[Observation]:
    """Of the tasks that the visit has."""
    return observations(visit, [task for task in tasks if any(case.results.task == task for case in visit)])


def _require_subjects(
    cases: Sequence[Case], refused: Mapping[str, Refusal], scale: Scale, groups: Collection[str]
) -> None:
    if (count := len({case.subject for case in cases})) >= MIN_RATED:
        return
    reasons = Counter(why.message for why in refused.values() if why.code != "group")
    chief = "".join(f" {number} recordings are left out: {message}" for message, number in reasons.most_common(1))
    raise InputError(
        f"Predicting {scale.label} needs {MIN_RATED} subjects of {' or '.join(map(repr, groups))} with a rating and a "
        f"usable recording of the same visit, but there are {count}.{chief}"
    )
