"""What tells the groups apart without being the disease: site, equipment, signal quality, number of recordings."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np
from scipy.stats import mannwhitneyu

from analysis.scoring.cohort.cases import CONTROL, Case, grouped
from analysis.scoring.model.metrics import auc
from analysis.signals import Floats

MIN_AUC = 0.6
MAX_P = 0.05
"""A factor is a confound if it tells the groups apart this well, and chance would rarely make it so."""
SHUFFLES = 1999

_UNSTATED = "Not stated"


def confounds(cases: Sequence[Case], seed: int, negative: str = CONTROL) -> list[dict[str, Any]]:
    """The factors that predict the group, each with the code of its warning."""
    found = [
        {"code": code, "factor": factor, "label": label, **association(cases, level, seed, negative)}
        for factor, (code, label, level) in _FACTORS.items()
    ]
    codes = sorted({code for case in cases for code in _findings(case)})
    for code in codes:
        figures = association(cases, partial(_has_finding, code), seed, negative)
        figures["p_value"] = min(1.0, figures["p_value"] * len(codes))
        label = f"the quality finding '{code.replace('_', ' ')}'"
        found.append({"code": "quality_confounded", "factor": "quality", "label": label, **figures})
    return [each for each in found if predicts_group(each)]


def predicts_group(figures: Mapping[str, Any] | None) -> bool:
    return figures is not None and figures["auc"] >= MIN_AUC and figures["p_value"] < MAX_P


def association(
    cases: Sequence[Case], level: Callable[[Case], str], seed: int, negative: str = CONTROL
) -> dict[str, Any]:
    """The AUC of knowing only one recording's level, with a p-value from shuffling the subjects' groups.

    A subject's recordings share one vote, so having more of them changes nothing.
    """
    subjects = grouped(cases, lambda case: case.subject)
    tallies = [Counter(map(level, own)) for own in subjects]
    names = sorted({name for tally in tallies for name in tally})
    shares = np.array([[tally[name] / tally.total() for name in names] for tally in tallies])
    patients = np.array([own[0].group != negative for own in subjects])
    shuffled = np.random.default_rng(seed).permuted(np.tile(patients, (SHUFFLES, 1)), axis=1)
    aucs = _best_aucs(shares, np.vstack([patients, shuffled]))
    return {
        "auc": float(aucs[0]),
        "p_value": float(np.mean(aucs >= aucs[0] - 1e-12)),
        "levels": [
            {"name": name, "positive": int((held & patients).sum()), "control": int((held & ~patients).sum())}
            for name, held in zip(names, shares.T > 0, strict=True)
        ],
    }


def difference(patients: Floats, controls: Floats) -> dict[str, float]:
    """Of a number such as age. Its AUC is in whichever direction tells the groups apart."""
    varies = np.ptp(np.concatenate([patients, controls])) > 0
    return {
        "median_positive": float(np.median(patients)),
        "median_control": float(np.median(controls)),
        "auc": 0.5 + abs(float(auc(patients, controls)) - 0.5),
        "p_value": float(mannwhitneyu(patients, controls).pvalue) if varies else 1.0,
    }


def recordings_per_subject(cases: Sequence[Case], negative: str = CONTROL) -> dict[str, float]:
    patients = Counter(case.subject for case in cases if case.group != negative)
    controls = Counter(case.subject for case in cases if case.group == negative)
    return difference(*(np.array(list(counts.values()), dtype=float) for counts in (patients, controls)))


def _best_aucs(shares: Floats, patients: np.ndarray) -> Floats:
    """For each row of `patients`, with the levels ranked by how much they favour that group."""
    ill, well = (group @ shares / group.sum(axis=1, keepdims=True) for group in (patients, ~patients))
    order = np.argsort(ill / (ill + well), axis=1)
    ill, well = (np.take_along_axis(each, order, axis=1) for each in (ill, well))
    return np.minimum((ill * (well.cumsum(axis=1) - well / 2)).sum(axis=1), 1.0)


def _rates(case: Case) -> str:
    """To three digits, as a rate that comes from a time column varies a little from file to file."""
    rates = sorted({float(f"{sensor.rate_hz:.3g}") for sensor in case.results.sensors if sensor.rate_hz})
    return ", ".join(f"{rate:g} Hz" for rate in rates) or _UNSTATED


def _layout(case: Case) -> str:
    """Without sides: patients are often measured on the side that is more affected."""
    counts = Counter(f"{sensor.place or 'unplaced'} {sensor.kind.upper()}" for sensor in case.results.sensors)
    return ", ".join(f"{count} × {name.replace('_', ' ')}" for name, count in sorted(counts.items()))


def _findings(case: Case) -> set[str]:
    of_sources = [finding for source in case.results.sources for finding in source.findings]
    return {finding.code for finding in (*case.results.findings, *of_sources)}


def _has_finding(code: str, case: Case) -> str:
    return "With the finding" if code in _findings(case) else "Without it"


_FACTORS: Mapping[str, tuple[str, str, Callable[[Case], str]]] = {
    "site": ("site_confounded", "the site", lambda case: case.site or _UNSTATED),
    "device": ("device_confounded", "the device", lambda case: case.device or _UNSTATED),
    "rate": ("device_confounded", "the sampling rate", _rates),
    "layout": ("device_confounded", "the channel layout", _layout),
}
