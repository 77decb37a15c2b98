"""What tells the groups apart without being the disease: site, equipment, signal quality, number of recordings."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np
from scipy.stats import mannwhitneyu

from analysis.quality.codes import finding_codes
from analysis.scoring.cohort.cases import CONTROL, Case, grouped
from analysis.scoring.cohort.filters import RATE, TRAITS, Reading, Trait, typical
from analysis.scoring.model.metrics import auc
from analysis.sensors import SENSOR_KINDS
from analysis.signals import Floats

MIN_AUC = 0.6
MAX_P = 0.05
"""A factor is a confound if it tells the groups apart this well, and chance would rarely make it so."""
SHUFFLES = 1999
_FEWEST_FILTERED = 0.05
"""The share of the recordings on either side, from which two settings of a filter are taken to have been used."""
_MOST_BETWEEN = 1 / 3
"""With more between the sides, they are the tails of one gentle filter, which shows better in some people."""

_UNSTATED = "Not stated"


def confounds(cases: Sequence[Case], seed: int, negative: str = CONTROL) -> list[dict[str, Any]]:
    """The factors that predict the group, each with the code of its warning."""
    found = [
        {"code": code, "factor": factor, "label": label, **association(cases, level, seed, negative)}
        for factor, (code, label, level) in _FACTORS.items()
    ]
    found += _by_filter(cases, seed, negative)
    codes = sorted({code for case in cases for code in finding_codes(case.results)})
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


def _by_filter(cases: Sequence[Case], seed: int, negative: str) -> Iterator[dict[str, Any]]:
    """Among the recordings whose signal shows on which side they are. That it does not may be due to the disease."""
    for kind in SENSOR_KINDS.values():
        for key, trait in TRAITS.items():
            readings = {case.id: typical(found) for case in cases if (found := trait.readings([case], kind.key))}
            levels = _two_settings(readings, trait) if key != RATE else {}
            told = [case for case in cases if case.id in levels]
            if len({case.group == negative for case in told}) == 2:
                figures = association(told, partial(_level_in, levels), seed, negative)
                label = f"the {trait.label} that shows in the {kind.quantity}"
                yield {"code": "device_confounded", "factor": "filter", "label": label, **figures}


def _level_in(levels: Mapping[str, str], case: Case) -> str:
    return levels[case.id]


def _two_settings(readings: Mapping[str, Reading], trait: Trait) -> dict[str, str]:
    """By id, the lower or the higher setting. The split is the most even one, and knows nothing of the groups."""

    def split(at_hz: float) -> list[list[str]]:
        cut = Reading(at_hz, at_hz)
        lower = [name for name, each in readings.items() if each.most_hz <= at_hz]
        return [lower, [name for name, each in readings.items() if trait.is_below(cut, each)]]

    splits = map(split, sorted({each.most_hz for each in readings.values()}))
    sides: list[list[str]] = max(splits, key=lambda sides: sorted(map(len, sides)), default=[[]])
    if min(map(len, sides)) < max(2, _FEWEST_FILTERED * len(readings)):
        return {}
    if len(readings) - sum(map(len, sides)) > _MOST_BETWEEN * len(readings):
        return {}
    lower, higher = settings = [typical([readings[name] for name in side]) for side in sides]
    if not (lower.is_filter or higher.is_filter) or lower.may_hide(higher) or higher.may_hide(lower):
        return {}
    words = [f"With {trait.words(setting)}" for setting in settings]
    return {name: said for side, said in zip(sides, words, strict=True) for name in side}


def _rates(case: Case) -> str:
    """To three digits, as a rate that comes from a time column varies a little from file to file."""
    rates = sorted({float(f"{sensor.rate_hz:.3g}") for sensor in case.results.sensors if sensor.rate_hz})
    return ", ".join(f"{rate:g} Hz" for rate in rates) or _UNSTATED


def _layout(case: Case) -> str:
    """Without sides: patients are often measured on the side that is more affected."""
    counts = Counter(f"{sensor.place or 'unplaced'} {sensor.kind.upper()}" for sensor in case.results.sensors)
    return ", ".join(f"{count} × {name.replace('_', ' ')}" for name, count in sorted(counts.items()))


def _has_finding(code: str, case: Case) -> str:
    return "With the finding" if code in finding_codes(case.results) else "Without it"


_FACTORS: Mapping[str, tuple[str, str, Callable[[Case], str]]] = {
    "site": ("site_confounded", "the site", lambda case: case.site or _UNSTATED),
    "device": ("device_confounded", "the device", lambda case: case.device or _UNSTATED),
    "rate": ("device_confounded", "the sampling rate", _rates),
    "layout": ("device_confounded", "the channel layout", _layout),
}
