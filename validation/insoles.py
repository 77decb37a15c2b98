"""Parkinson's disease against controls by the force under the feet, and how the measures bear a worse insole."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import numpy as np
from scipy.signal import resample_poly

from analysis.io import read, read_manifest
from analysis.pipeline import analyze
from analysis.results import Results
from analysis.scoring import train
from analysis.signals import Channel, Recording
from analysis.tasks import Task
from emgweb.cli.manifests import analysed_cases
from validation import Table
from validation.reports import figure, subjects

_MANIFEST = "insoles/parkinson.csv"
_FIGURES = ("auc", "sensitivity", "specificity", "balanced_accuracy")
_COMPARED = {
    "swing_time": ("Swing time (ms)", 1000),
    "swing_time_cv": ("Its variability (points)", 1),
    "double_support": ("Double support (points)", 1),
    "midstance_force": ("Mid-stance force (points)", 1),
}


def run(folder: Path) -> Table:
    cases = analysed_cases(read_manifest(folder / _MANIFEST), manifest=folder / _MANIFEST)
    report = train(cases).report
    held_out = report["leave_one_site_out"] or {}
    rows = [
        ("All, cross-validated", report),
        *((f"All, sex {row['sex']}", row) for row in report["by_sex"]),
        ("Each site scored by a model of the other two", held_out),
    ]
    table: Table = [("Subjects", "Patients + controls", "AUC", "Sensitivity", "Specificity", "Balanced accuracy")]
    table += [(label, subjects(row), *(figure(row, name) for name in _FIGURES)) for label, row in rows]
    for site in held_out["sites"]:
        rates = site["sensitivity"], site["specificity"]
        figures = (f"{value:.2f}" for value in (site["auc"], *rates, sum(rates) / 2))
        table.append((f"Of these, {site['site']}", subjects({"subjects": site}), *figures))
    codes = ", ".join(f"`{warning['code']}`" for warning in report["warnings"]) or "none"
    return [*table, (f"Warnings: {codes}", *[""] * (len(table[0]) - 1))]


def run_altered(folder: Path) -> Table:
    """The 95th percentile, over the walks, of how far each measure moves."""
    walks = [read(row.file) for row in read_manifest(folder / _MANIFEST)]
    rng = np.random.default_rng(0)
    changes: dict[str, Callable[[Channel], Channel]] = {
        "A third of the gain, and an offset of 200 N": lambda foot: replace(foot, samples=foot.samples / 3 + 200),
        "A drift of 100 N a minute": lambda foot: replace(foot, samples=foot.samples + _times_s(foot) * 100 / 60),
        "Noise of 10 N": lambda foot: replace(foot, samples=rng.normal(foot.samples, 10)),
        "At 50 Hz": lambda foot: _resampled(foot, 50),
        "At 25 Hz": lambda foot: _resampled(foot, 25),
        "At 1000 Hz": lambda foot: _resampled(foot, 1000),
    }
    usual = np.array([_measures(_analysed(walk)) for walk in walks])
    table: Table = [("Alteration", "Failed", *(label for label, _ in _COMPARED.values()))]
    for label, change in changes.items():
        found = [_analysed(replace(walk, channels=tuple(map(change, walk.channels)))) for walk in walks]
        moved = np.nanpercentile(abs(np.array(list(map(_measures, found))) - usual), 95, axis=0)
        failed = sum(not sensor.usable for results in found for sensor in results.sensors)
        table.append((label, f"{failed} of {2 * len(walks)} insoles", *(f"{each:.1f}" for each in moved)))
    return table


def _analysed(walk: Recording) -> Results:
    return analyze(walk, task=Task.FREE_WALK)


def _measures(results: Results) -> list[float]:
    features = results.of_kind("body")[0].features
    return [scale * (features[name] or np.nan) for name, (_, scale) in _COMPARED.items()]


def _times_s(foot: Channel) -> np.ndarray:
    return np.linspace(0, foot.duration_s or 0, len(foot.samples))


def _resampled(foot: Channel, rate_hz: int) -> Channel:
    samples = resample_poly(foot.samples, rate_hz, round(foot.rate_hz or 0), padtype="edge")
    return replace(foot, samples=samples, rate_hz=rate_hz)
