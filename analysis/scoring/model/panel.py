"""The part of a model that scores one task, or one set of joined tasks, and knows when not to."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from analysis.scoring.cohort.cases import Observation, Refusal
from analysis.scoring.cohort.columns import Column, usable_sources
from analysis.scoring.model.calibration import jackknife_variance
from analysis.scoring.model.fitting import Fit
from analysis.scoring.recipes.recipe import Recipe, row_sources
from analysis.sensors import SENSOR_KINDS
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

    def required(self, fit: Fit) -> list[Column]:
        return [self.columns[index] for index in fit.classifier.learned.needed if not self.columns[index].optional]

    def log_odds(self, recipe: Recipe, observation: Observation) -> Floats | Refusal:
        """The estimate and the ends of its interval, or why there is none."""
        fit = self.fit_for(observation[0].subject)
        values = recipe.rows(self.columns, observation)
        if reason := self._refusal(fit, observation, values):
            return reason
        score = self._score(recipe, fit, observation, values)
        return fit.calibration.log_odds(score, self._variance(recipe, fit, observation, values))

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
        """From the folds' disagreement on this recording, unless they were trained on its subject."""
        if fit is not self.final:
            return fit.typical_variance
        scores = np.array([self._score(recipe, fold, observation, values) for fold in self.folds])
        return float(jackknife_variance(scores, kept=self.folds[0].n_subjects, of=fit.n_subjects))

    def _refusal(self, fit: Fit, observation: Observation, values: Floats) -> Refusal | None:
        required = self.required(fit)
        if reason := _missing_channels(required, observation):
            return reason
        lacking = {self.columns[index] for index in np.flatnonzero(np.isnan(values).all(axis=0))}
        absent = [column for column in required if column in lacking]
        if len(absent) > MAX_MISSING * len(required):
            return _missing_features(absent, len(required), observation)
        if fit.domain.excludes(values, self.columns):
            return self._unlike(fit, values)
        return None

    def _unlike(self, fit: Fit, values: Floats) -> Refusal:
        deviations = fit.domain.deviations(values).mean(axis=0)
        return Refusal(
            "unlike_training",
            f"The recording is unlike those that the model was trained on (most of all in: "
            f"{self.columns[deviations.argmax()].label}); check its unit, sampling rate, task and electrodes.",
        )


def families_in(panels: Iterable[Panel]) -> list[str]:
    return sorted({column.declared.family for panel in panels for column in panel.columns} - {""})


def _missing_channels(needed: Sequence[Column], observation: Observation) -> Refusal | None:
    results = {case.results.task: case.results for case in observation}
    slots = dict.fromkeys(column.slot for column in needed)
    lacking = [slot for slot in slots if not usable_sources(slot, results[slot.task])]
    if not lacking:
        return None
    # What two muscles or the whole body lack follows from these.
    lacking = [slot for slot in lacking if slot.kind in SENSOR_KINDS] or lacking
    labels = ", ".join(dict.fromkeys(slot.label for slot in lacking))
    sideless = (usable_sources(replace(slot, side=None), results[slot.task]) for slot in lacking)
    if all(any(source.side is None for source in sources) for sources in sideless):
        return Refusal(
            "missing_channels", f"The model needs to know the sides ({labels}); give them in the channel map."
        )
    return Refusal(
        "missing_channels",
        f"The model needs channels that are missing, are excluded or failed the quality check ({labels}); "
        "check the channel map and the exclusions, or record again.",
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
