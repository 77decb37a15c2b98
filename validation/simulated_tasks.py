"""Whether a probability that pools three tasks comes true, on simulated Gaussian cohorts."""

import numpy as np
from scipy.special import expit

from analysis.scoring.cohort.table import Table as Cohort
from analysis.scoring.model.fitting import Classifier, calibrate
from analysis.scoring.model.metrics import auc
from analysis.scoring.model.pooling import task_weight
from analysis.scoring.recipes.auto import AUTO
from analysis.signals import Floats
from validation import Table
from validation.simulated_intervals import SHIFT, calibration_error

COHORTS = 20
SUBJECTS = 40
NEW_SUBJECTS = 400
KINDS = {
    "Three that tell, independently": ((1.0, 1.0, 1.0), 0.0),
    "Three that tell, correlated 0.5": ((1.0, 1.0, 1.0), 0.5),
    "Three copies of one": ((1.0, 1.0, 1.0), 1.0),
    "One that tells, two of noise": ((1.5, 0.0, 0.0), 0.0),
    "Three of noise": ((0.0, 0.0, 0.0), 0.0),
}
"""Each task's effect, and the correlation of a feature between tasks."""


def run() -> Table:
    table: Table = [("Simulated tasks", "Mean weight", "AUC", "Calibration error", "The same, of the plain mean")]
    for label, (effects, correlation) in KINDS.items():
        rng = np.random.default_rng(0)
        new = draw(rng, NEW_SUBJECTS, effects, correlation)
        found = [summed(draw(rng, SUBJECTS, effects, correlation), new) for _ in range(COHORTS)]
        weights, sums = (np.array(each) for each in zip(*found, strict=True))
        errors = (calibration_error(expit(sums * each), new[0]) for each in (weights[:, None], 1 / len(effects)))
        figures = (weights.mean(), auc(sums[:, new[0].positive], sums[:, ~new[0].positive]).mean(), *errors)
        table.append((label, *(f"{each:.2f}" for each in figures)))
    return table


def draw(rng: np.random.Generator, size: int, effects: tuple[float, ...], correlation: float) -> list[Cohort]:
    positive = np.arange(size) < size // 2
    shared, *own = rng.normal(size=(len(effects) + 1, size, len(SHIFT)))
    noises = np.sqrt(correlation) * shared + np.sqrt(1 - correlation) * np.array(own)
    return [
        Cohort(noise + effect * np.outer(positive - 0.5, SHIFT), np.arange(size), positive)
        for noise, effect in zip(noises, effects, strict=True)
    ]


def summed(training: list[Cohort], new: list[Cohort]) -> tuple[float, Floats]:
    """The tasks' weight, and each new subject's sum of log-odds."""
    names = list(map(str, training[0].subjects))
    calibrations, peers = zip(*(calibrate(AUTO, task, 0, names=names) for task in training), strict=True)
    scores = (Classifier.fit(AUTO, old, 0).test(AUTO, task) for old, task in zip(training, new, strict=True))
    log_odds = [list(map(calibration.estimate, task)) for calibration, task in zip(calibrations, scores, strict=True)]
    return task_weight(peers), np.sum(log_odds, axis=0)
