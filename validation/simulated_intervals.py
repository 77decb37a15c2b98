"""What a score's interval covers, on simulated Gaussian cohorts whose true log-odds are known."""

import numpy as np
from scipy.special import expit

from analysis.scoring.cohort.columns import Column, Slot
from analysis.scoring.cohort.splits import outer_splits
from analysis.scoring.cohort.table import Table as Cohort
from analysis.scoring.model.calibration import jackknife_variance
from analysis.scoring.model.fitting import Classifier, fit
from analysis.scoring.recipes.auto import AUTO
from analysis.signals import Floats
from analysis.tasks import Task
from validation import Table

COHORTS = 40
NEW_SUBJECTS = 400
SHIFT = np.repeat([1.0, 0.0], [4, 20])
"""Between the groups, in SDs of each feature."""
_COLUMNS = [Column(Slot(Task.REST, "emg", (), None), f"f{at}", False) for at in range(len(SHIFT))]
_BINS = 5


def run() -> Table:
    covers = ("Covers the mean over cohorts", "The same, for a training subject", "Covers the ideal classifier")
    table: Table = [("Simulated training subjects", *covers, "Mean width", "Calibration error")]
    for size in (20, 40, 100):
        rng = np.random.default_rng(size)
        new = draw(rng, NEW_SUBJECTS)
        found = np.array([log_odds(draw(rng, size), new) for _ in range(COHORTS)])
        as_new, as_trained = found[:, 0], found[:, 1]
        mean, ideal = as_new[..., 0].mean(axis=0), new.values @ SHIFT
        shares = (f"{each:.0%}" for each in (_covers(as_new, mean), _covers(as_trained, mean), _covers(as_new, ideal)))
        width = np.ptp(expit(as_new), axis=-1).mean()
        table.append((str(size), *shares, f"{width:.2f}", f"{calibration_error(expit(as_new[..., 0]), new):.2f}"))
    return table


def draw(rng: np.random.Generator, size: int) -> Cohort:
    positive = np.arange(size) < size // 2
    return Cohort(rng.normal(size=(size, len(SHIFT))) + np.outer(positive - 0.5, SHIFT), np.arange(size), positive)


def log_odds(training: Cohort, new: Cohort) -> Floats:
    """Each new subject's estimate and interval: with a new subject's variance, and with a training subject's."""
    whole, splits = fit(AUTO, training, _COLUMNS, 0), outer_splits(training, 0)
    folds = np.array([Classifier.fit(AUTO, training.rows(split.train), 0).test(AUTO, new) for split in splits])
    own = jackknife_variance(folds, kept=splits[0].train.sum(), of=training.n_subjects)
    kinds = (own, np.full_like(own, whole.typical_variance))
    scores = whole.classifier.test(AUTO, new)
    return np.array([list(map(whole.calibration.log_odds, scores, variances)) for variances in kinds])


def _covers(found: Floats, target: Floats) -> float:
    return float(np.mean((found[..., 1] <= target) & (target <= found[..., 2])))


def calibration_error(probabilities: Floats, new: Cohort) -> float:
    """How far the share of patients in a bin of probability is from that probability, on average over subjects."""
    bins = (probabilities * _BINS).astype(int).ravel()
    return float(np.abs(np.bincount(bins, (probabilities - new.positive).ravel())).sum() / len(bins))
