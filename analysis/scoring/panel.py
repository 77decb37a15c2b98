"""The part of a model that scores one task, or one set of joined tasks, and knows when not to."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from analysis.scoring.cohort import Observation, Refusal
from analysis.scoring.columns import Column, usable_sources
from analysis.scoring.fitting import Fit
from analysis.scoring.recipes.recipe import Recipe
from analysis.signals import Floats
from analysis.tasks import Task

MAX_MISSING = 0.1
"""The share of the needed features that may be filled in with the training mean."""


@dataclass(frozen=True, eq=False, kw_only=True)
class Panel:
    tasks: tuple[Task, ...]
    columns: tuple[Column, ...]
    final: Fit
    folds: tuple[Fit, ...]
    fold_of: Mapping[str, int]
    """For each training subject, the fold that never saw them."""

    def fit_for(self, subject: str) -> Fit:
        return self.folds[self.fold_of[subject]] if subject in self.fold_of else self.final

    def log_odds(self, recipe: Recipe, observation: Observation) -> Floats | Refusal:
        """The estimate and the ends of its interval, or why there is none."""
        fit = self.fit_for(observation[0].subject)
        values = recipe.rows(self.columns, observation)
        needed = fit.classifier.learned.needed
        absent = [self.columns[index] for index in needed[np.isnan(values[:, needed]).all(axis=0)]]
        if reason := _missing_channels([self.columns[index] for index in needed], observation):
            return reason
        if len(absent) > MAX_MISSING * len(needed):
            return _missing_features(absent, len(needed), observation)
        if fit.domain.distances(values, self.columns).mean() > fit.domain.limit:
            return self._unlike(fit, values)
        return fit.calibration.log_odds(float(fit.classifier.scores(recipe, values).mean()))

    def _unlike(self, fit: Fit, values: Floats) -> Refusal:
        deviations = fit.domain.deviations(values).mean(axis=0)
        return Refusal(
            "unlike_training",
            f"The recording is unlike those that the model was trained on (most of all in: "
            f"{self.columns[deviations.argmax()].label}); check its unit, sampling rate, task and electrodes.",
        )


def _missing_channels(needed: Sequence[Column], observation: Observation) -> Refusal | None:
    results = {case.results.task: case.results for case in observation}
    slots = dict.fromkeys(column.slot for column in needed)
    lacking = dict.fromkeys(slot.label for slot in slots if not usable_sources(slot, results[slot.task]))
    if not lacking:
        return None
    return Refusal(
        "missing_channels",
        f"The model needs channels that are missing or failed the quality check ({', '.join(lacking)}); "
        "check the channel map, or record again.",
    )


def _missing_features(absent: Sequence[Column], needed: int, observation: Observation) -> Refusal:
    first = absent[0]
    results = next(case.results for case in observation if case.results.task == first.slot.task)
    reasons = [source.missing.get(first.feature) for source in usable_sources(first.slot, results)]
    why = next(filter(None, reasons), "It was not computed; analyse the recording again")
    return Refusal(
        "missing_features",
        f"The recording lacks {len(absent)} of the model's {needed} features, first {first.label}: {why.rstrip('.')}.",
    )
