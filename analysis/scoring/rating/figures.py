"""The errors of held-out predictions, with 95% intervals from resampling subjects. Every subject weighs the same.

All figures of one report rest on the same resamples, so a difference between two predictors is paired by subject.
"""

from functools import cached_property
from typing import Any

import numpy as np
from scipy.stats import norm, t

from analysis.scoring.model.metrics import RESAMPLES
from analysis.scoring.rating.visits import RatedVisits
from analysis.signals import Floats

Figures = dict[str, Any]


class Resampled:
    """Its arrays hold a figure for the cohort itself, and then for each resample."""

    def __init__(self, rated: RatedVisits, seed: int) -> None:
        self._rated, self._seed, self._count = rated, seed, int(rated.subjects.max()) + 1

    def errors(self, predicted: Floats) -> Figures:
        return self._figures(mae=self._mae(predicted), rmse=self._rmse(predicted))

    def against(self, predicted: Floats, baseline: Floats) -> Figures:
        """The baseline's errors, and the model's minus those. R² is the share of the baseline's squared error saved."""
        own, other = self._rmse(predicted), self._rmse(baseline)
        return self.errors(baseline) | self._figures(
            mae_difference=self._mae(predicted) - self._mae(baseline),
            rmse_difference=own - other,
            r2=1 - _ratio(own, other) ** 2,
        )

    def correlation(self, predicted: Floats, fold_means: Floats) -> Figures:
        """Pearson's, between the rating and how far the prediction departs from its training fold's mean.

        That mean falls as the held-out rating rises, so by itself it has a correlation of as much as −1.
        """
        x, y = (each - self._rated.mean(each) for each in (predicted - fold_means, self._rated.ratings))

        def covariance(one: Floats, other: Floats) -> Floats:
            return self._mean(one * other) - self._mean(one) * self._mean(other)

        spread = np.sqrt((covariance(x, x) * covariance(y, y)).clip(min=0))
        return self._figures(correlation=_ratio(covariance(x, y), spread).clip(-1, 1))

    def _mae(self, predicted: Floats) -> Floats:
        return self._mean(np.abs(predicted - self._rated.ratings))

    def _rmse(self, predicted: Floats) -> Floats:
        return np.sqrt(self._mean((predicted - self._rated.ratings) ** 2))

    def _mean(self, values: Floats) -> Floats:
        return self._shares @ self._rated.subject_means(values)

    @cached_property
    def _shares(self) -> Floats:
        equal = np.full(self._count, 1 / self._count)
        drawn = np.random.default_rng(self._seed).multinomial(self._count, equal, RESAMPLES)
        return np.vstack([equal, drawn / self._count])

    def _figures(self, **named: Floats) -> Figures:
        """By Hesterberg's expanded percentiles, as plain ones are too narrow for few subjects."""
        count = self._count
        tail = norm.cdf(np.sqrt(count / (count - 1)) * t.ppf(0.025, count - 1))
        figures: Figures = {}
        for name, values in named.items():
            known = np.isfinite(values[0])
            figures[name] = float(values[0]) if known else None
            figures[f"{name}_ci"] = np.nanquantile(values, [tail, 1 - tail]).tolist() if known else None
        return figures


def _ratio(above: Floats, below: Floats) -> Floats:
    """NaN where there is nothing to divide by, as in a resample of subjects who all have one rating."""
    return np.divide(above, below, out=np.full_like(above, np.nan), where=below > 1e-7)
