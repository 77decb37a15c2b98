"""How well held-out scores tell the groups apart, with 95% intervals. Each value is one subject's."""

from typing import Any

import numpy as np
from scipy.stats import binomtest, norm, rankdata

from analysis.signals import Floats

RESAMPLES = 2000


def auc(patients: Floats, controls: Floats) -> Floats:
    """Along the last axis; a tie counts half."""
    count = patients.shape[-1]
    ranks = rankdata(np.concatenate([patients, controls], axis=-1), axis=-1)
    return (ranks[..., :count].mean(axis=-1) - (count + 1) / 2) / controls.shape[-1]


def auc_interval(patients: Floats, controls: Floats, seed: int) -> list[float]:
    """From resampling subjects, widened to Newcombe's score interval where that reaches further.

    Resampling alone would call a perfect AUC certain, however few the subjects.
    """
    rng = np.random.default_rng(seed)
    resampled = auc(*(rng.choice(group, (RESAMPLES, len(group))) for group in (patients, controls)))
    true = np.linspace(0, 1, 10001)
    others = (len(patients) + len(controls)) / 2 - 1
    variance = true * (1 - true) * (1 + others * ((1 - true) / (2 - true) + true / (1 + true)))
    margin = norm.ppf(0.975) * np.sqrt(variance / (len(patients) * len(controls)))
    ends = np.append(true[np.abs(true - auc(patients, controls)) <= margin], np.quantile(resampled, [0.025, 0.975]))
    return [float(ends.min()), float(ends.max())]


def performance(patients: Floats, controls: Floats, seed: int) -> dict[str, Any]:
    """A score above zero, which is a probability above one half, counts as positive."""
    found, cleared = int((patients > 0).sum()), int((controls <= 0).sum())
    sensitivity, specificity = found / len(patients), cleared / len(controls)
    return {
        "auc": float(auc(patients, controls)),
        "auc_ci": auc_interval(patients, controls, seed),
        "sensitivity": sensitivity,
        "sensitivity_ci": _wilson(found, len(patients)),
        "specificity": specificity,
        "specificity_ci": _wilson(cleared, len(controls)),
        "balanced_accuracy": (sensitivity + specificity) / 2,
        "confusion": {
            "true_positive": found,
            "false_negative": len(patients) - found,
            "true_negative": cleared,
            "false_positive": len(controls) - cleared,
        },
    }


def _wilson(hits: int, count: int) -> list[float]:
    return [float(end) for end in binomtest(hits, count).proportion_ci(method="wilson")]
