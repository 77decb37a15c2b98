"""The part of a model that scores one task, or one set of joined tasks, and knows when not to."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from analysis.masks import Mask
from analysis.scoring.cohort.cases import Observation, Refusal
from analysis.scoring.cohort.columns import Column
from analysis.scoring.model.calibration import Calibration, jackknife_variance
from analysis.scoring.model.fitting import Fit
from analysis.scoring.model.parts import Tasks
from analysis.scoring.model.pooling import Peers, calibration_of_sum
from analysis.scoring.model.refusals import incomplete, unlike
from analysis.scoring.recipes.recipe import Recipe, row_sources
from analysis.signals import Floats
from analysis.tasks import Task


@dataclass(frozen=True, eq=False, kw_only=True)
class Panel:
    tasks: tuple[Task, ...]
    columns: tuple[Column, ...]
    final: Fit
    folds: tuple[Fit, ...]
    fold_of: Mapping[str, int]
    """For each training subject, the fold that never saw them."""
    held_out: Mapping[Task, Peers] = field(default_factory=dict)
    """What each task added to their score in that fold. Empty where no task can be missing, and in the first format."""
    part_calibrations: Mapping[Tasks, Calibration] = field(default_factory=dict)
    """Of an examination that has left its study, and so has neither folds nor subjects to work them out from."""

    def fit_for(self, subject: str) -> Fit:
        return self.folds[self.fold_of[subject]] if subject in self.fold_of else self.final

    def required(self, fit: Fit) -> list[Column]:
        return [self.columns[index] for index in fit.classifier.learned.needed if not self.columns[index].optional]

    def log_odds(self, recipe: Recipe, observation: Observation) -> Floats | Refusal:
        """The estimate and the ends of its interval, or why there is none."""
        if reason := self.refusal(recipe, observation):
            return reason
        fit = self.fit_for(observation[0].subject)
        values = recipe.rows(self.columns, observation)
        score = self._score(recipe, fit, observation, values)
        return self.calibration(recipe, observation).log_odds(score, self._variance(recipe, fit, observation, values))

    def calibration(self, recipe: Recipe, observation: Observation) -> Calibration:
        tasks = tuple(case.results.task for case in observation)
        return self.calibration_of(recipe, self.fit_for(observation[0].subject), tasks)

    def calibration_of(self, recipe: Recipe, fit: Fit, tasks: Tasks) -> Calibration:
        """A part of an examination gives smaller scores than the whole, and has a scale of its own."""
        if len(tasks) == len(self.tasks):
            return fit.calibration
        if self.part_calibrations:
            return self.part_calibrations[tasks]
        own = calibration_of_sum([fit.task_peers[task] for task in tasks], leaning=True)
        assert own, "Every training subject has every task."
        return replace(own, centre=own.centre + fit.classifier.baseline(recipe))

    def refusal(self, recipe: Recipe, observation: Observation) -> Refusal | None:
        """Only the observation's own tasks count."""
        fit = self.fit_for(observation[0].subject)
        own = np.flatnonzero(np.any([self._of_task[case.results.task] for case in observation], axis=0))
        columns = [self.columns[at] for at in own]
        values = recipe.rows(columns, observation)
        needed = np.flatnonzero(np.isin(own, fit.classifier.learned.needed) & [not each.optional for each in columns])
        return incomplete([columns[at] for at in needed], values[:, needed], observation) or unlike(
            fit.domain.of(own), columns, values, observation
        )

    def forced_log_odds(self, recipe: Recipe, observation: Observation) -> float | None:
        """The estimate, however unlike or incomplete the input. None if it has nothing that the classifier reads."""
        fit = self.fit_for(observation[0].subject)
        values = recipe.rows(self.columns, observation)
        if np.isnan(values[:, fit.classifier.learned.needed]).all():
            return None
        return fit.calibration.estimate(self._score(recipe, fit, observation, values))

    def _score(self, recipe: Recipe, fit: Fit, observation: Observation, values: Floats) -> float:
        sources = [row_sources(self.columns, observation)] if recipe.needs_series else []
        return float(fit.classifier.scores(recipe, values, sources).mean())

    def _variance(self, recipe: Recipe, fit: Fit, observation: Observation, values: Floats) -> float:
        """From the folds' disagreement on this recording, unless they were trained on its subject or are not kept."""
        if fit is not self.final or not self.folds:
            return fit.typical_variance * len(observation) / len(self.tasks)
        scores = np.array([self._score(recipe, fold, observation, values) for fold in self.folds])
        return float(jackknife_variance(scores, kept=self.folds[0].n_subjects, of=fit.n_subjects))

    @cached_property
    def _of_task(self) -> Mapping[Task, Mask]:
        return {task: np.array([column.slot.task == task for column in self.columns]) for task in self.tasks}


def families_in(panels: Iterable[Panel]) -> list[str]:
    return sorted({column.declared.family for panel in panels for column in panel.columns} - {""})
