"""How well held-out scores tell the groups apart, with 95% intervals. Each value is one subject's.

Intervals come from resampling the subjects of each group. Resampling alone would call a perfect figure certain,
however few the subjects, so each is widened to a score interval where that reaches further.
"""

from collections.abc import Collection, Mapping
from typing import Any

import numpy as np
from scipy.special import expit
from scipy.stats import binomtest, rankdata

from analysis.intervals import Z_95, auc_variance
from analysis.scoring.model.calibration import PREVALENCE
from analysis.scoring.model.report import Performance, Reliability
from analysis.signals import Floats

RESAMPLES = 2000
CALIBRATION_BINS = 5

_RATES = ("auc", "sensitivity", "specificity", "balanced_accuracy")
UNMEASURED = dict.fromkeys([*_RATES, *(f"{name}_ci" for name in _RATES), "confusion"])
"""In place of `performance`, where a group is absent."""


def by_group(values: Mapping[str, float], patients: Collection[str]) -> tuple[Floats, Floats]:
    """The patients' values and the controls'."""
    array, is_patient = np.array(list(values.values())), np.array([name in patients for name in values], dtype=bool)
    return array[is_patient], array[~is_patient]


def auc(patients: Floats, controls: Floats) -> Floats:
    """Along the last axis; a tie counts half."""
    count = patients.shape[-1]
    ranks = rankdata(np.concatenate([patients, controls], axis=-1), axis=-1)
    return (ranks[..., :count].mean(axis=-1) - (count + 1) / 2) / controls.shape[-1]


def auc_interval(patients: Floats, controls: Floats, seed: int) -> list[float]:
    return _interval(auc(*_resampled(patients, controls, seed)), auc_score_interval(patients, controls))


def auc_score_interval(patients: Floats, controls: Floats) -> Floats:
    """Newcombe's."""
    true = np.linspace(0, 1, 10001)
    margin = Z_95 * np.sqrt(auc_variance(true, len(patients), len(controls)))
    return true[np.abs(true - auc(patients, controls)) <= margin][[0, -1]]


def performance(patients: Floats, controls: Floats, seed: int) -> Performance:
    """A score above zero, which is a probability above one half, counts as positive."""
    found, cleared = int((patients > 0).sum()), int((controls <= 0).sum())
    rates = np.array([found / len(patients), cleared / len(controls)])
    wilson = np.array([_wilson(found, len(patients)), _wilson(cleared, len(controls))])
    resampled = np.array([hits.mean(axis=1) for hits in _resampled(patients > 0, controls <= 0, seed)])
    # Newcombe's square-and-add, for the mean of two proportions.
    combined = rates.mean() + np.array([-0.5, 0.5]) * np.hypot(*(wilson - rates[:, None]))
    return {
        "auc": float(auc(patients, controls)),
        "auc_ci": auc_interval(patients, controls, seed),
        "sensitivity": float(rates[0]),
        "sensitivity_ci": _interval(resampled[0], wilson[0]),
        "specificity": float(rates[1]),
        "specificity_ci": _interval(resampled[1], wilson[1]),
        "balanced_accuracy": float(rates.mean()),
        "balanced_accuracy_ci": _interval(resampled.mean(axis=0), combined),
        "confusion": {
            "true_positive": found,
            "false_negative": len(patients) - found,
            "true_negative": cleared,
            "false_positive": len(controls) - cleared,
        },
    }


def roc(patients: Floats, controls: Floats) -> dict[str, list[float]]:
    """The curve's corners, from (0, 0) to (1, 1). Tied scores give a slanted stretch."""
    thresholds = np.append(np.inf, np.unique(np.concatenate([patients, controls]))[::-1])
    false, true = (len(group) - np.searchsorted(np.sort(group), thresholds) for group in (controls, patients))
    across, up = np.diff(false), np.diff(true)
    corners = np.concatenate([[True], across[:-1] * up[1:] != across[1:] * up[:-1], [True]])
    return {
        "false_positive_rate": (false[corners] / len(controls)).tolist(),
        "true_positive_rate": (true[corners] / len(patients)).tolist(),
    }


def reliability(patients: Floats, controls: Floats, seed: int) -> Reliability:
    """From log-odds: the Brier score and the calibration curve, with the groups weighted to the assumed prevalence."""

    def brier(patients: Floats, controls: Floats) -> Floats:
        missed, accused = (np.mean(expit(wrong) ** 2, axis=-1) for wrong in (-patients, controls))
        return PREVALENCE * missed + (1 - PREVALENCE) * accused

    estimate = brier(patients, controls)
    return {
        "brier": float(estimate),
        "brier_ci": _interval(brier(*_resampled(patients, controls, seed)), estimate),
        "calibration": _calibration(expit(patients), expit(controls)),
    }


def _calibration(patients: Floats, controls: Floats) -> list[dict[str, Any]]:
    patient_weight, control_weight = PREVALENCE / len(patients), (1 - PREVALENCE) / len(controls)

    def weighted(share: float) -> float:
        return share * patient_weight / (share * patient_weight + (1 - share) * control_weight)

    predicted = np.concatenate([patients, controls])
    is_patient = np.arange(len(predicted)) < len(patients)
    weights = np.where(is_patient, patient_weight, control_weight)
    bins = np.minimum(predicted * CALIBRATION_BINS, CALIBRATION_BINS - 1).astype(int)
    points = []
    for inside in (bins == each for each in np.unique(bins)):
        hits, count = int(is_patient[inside].sum()), int(inside.sum())
        points.append(
            {
                "predicted": float(np.average(predicted[inside], weights=weights[inside])),
                "observed": weighted(hits / count),
                "observed_ci": [weighted(end) for end in _wilson(hits, count)],
                "subjects": count,
            }
        )
    return points


def _resampled(patients: np.ndarray, controls: np.ndarray, seed: int) -> list[Floats]:
    rng = np.random.default_rng(seed)
    return [rng.choice(group, (RESAMPLES, len(group))) for group in (patients, controls)]


def _interval(resampled: Floats, covered: Floats) -> list[float]:
    ends = np.clip(np.append(covered, np.quantile(resampled, [0.025, 0.975])), 0, 1)
    return [float(ends.min()), float(ends.max())]


def _wilson(hits: int, count: int) -> list[float]:
    return [float(end) for end in binomtest(hits, count).proportion_ci(method="wilson")]
