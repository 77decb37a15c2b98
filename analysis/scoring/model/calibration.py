"""From a classifier's score to log-odds with an interval."""

from dataclasses import dataclass

import numpy as np
from scipy.optimize import brentq
from scipy.special import expit

from analysis.intervals import Z_95
from analysis.scoring.cohort.table import Table
from analysis.signals import Floats

PREVALENCE = 0.5
"""What every probability assumes. The groups weigh equally in training, whatever their sizes."""

_SLOPES = (1e-3, 50.0)


@dataclass(frozen=True)
class Calibration:
    slope: float
    slope_variance: float
    offset_variance: float
    centre: float = 0.0
    """The score at which the odds are even."""

    @classmethod
    def fit(cls, scores: Floats, table: Table, *, leaning: bool = False) -> "Calibration":
        """Platt's scaling of held-out scores, with his softened targets, so that few subjects never give certainty.

        With equal groups a score of zero is even odds, so only the slope is fitted; the interval still allows for an
        offset. The slope stays positive: a classifier that does worse than chance gives 0.5, not its opposite.
        For a classifier that is `leaning` towards one group, even odds lie midway between the groups.
        """
        centre = float(np.average(scores, weights=table.weights)) if leaning else 0.0
        scores = scores - centre
        targets = np.where(table.positive, table.smaller_group + 1, 1) / (table.smaller_group + 2)
        # Weighting a small group up adds no evidence, so the weights are scaled to the effective number of subjects.
        weights = table.weights * table.n_subjects / (np.bincount(table.subjects, table.weights) ** 2).sum()

        def gradient(slope: float) -> float:
            return float(weights @ ((expit(slope * scores) - targets) * scores))

        low, high = _SLOPES
        slope = low if gradient(low) >= 0 else high if gradient(high) <= 0 else brentq(gradient, low, high)
        information = weights * expit(slope * scores) * expit(-slope * scores)
        return cls(slope, 1 / max(float(information @ scores**2), high**-2), 1 / float(information.sum()), centre)

    def estimate(self, score: float) -> float:
        return self.slope * (score - self.centre)

    def log_odds(self, score: float, score_variance: float) -> Floats:
        """The estimate, then the ends of its 95% interval, which allows for error in the score and in its scaling."""
        scaling_variance = self.offset_variance + self.slope_variance * (score - self.centre) ** 2
        variance = scaling_variance + self.slope**2 * score_variance
        return self.estimate(score) + Z_95 * np.sqrt(variance) * np.array([0.0, -1.0, 1.0])


def jackknife_variance(scores: Floats, *, kept: int, of: int) -> Floats:
    """How a score would vary between training cohorts, by the delete-d jackknife.

    Along the first axis are the scores of classifiers that were each trained on `kept` `of` the cohort's subjects.
    """
    return kept / (of - kept) * scores.var(axis=0)
