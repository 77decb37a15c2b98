"""Whether the motor index falls from OFF to ON medication."""

from collections import defaultdict
from pathlib import Path

from analysis.io import read_manifest
from analysis.scoring import MotorIndex
from emgweb.cli.manifests import analysed_cases
from validation import Table


def run(folder: Path) -> Table:
    manifest = folder / "tremor/medication.csv"
    rows = read_manifest(manifest)
    cases = analysed_cases(rows, manifest=manifest)
    index = MotorIndex.fit(cases)
    visits: dict[str, dict[str | None, float]] = defaultdict(dict)
    for row, case in zip(rows, cases, strict=True):
        if (value := index.read([case.results]).index) is not None:
            visits[case.subject][row.medication_state] = value
    changes = {name: each["on"] - each["off"] for name, each in visits.items() if {"on", "off"} <= each.keys()}
    falls = f"{sum(change < 0 for change in changes.values())} of {len(changes)}"
    listed = ", ".join(f"{name} {change:+.1f}" for name, change in sorted(changes.items(), key=lambda each: each[1]))
    return [
        ("Inputs", "Variance held", "Falls on medication", "Change in each patient"),
        (str(len(index.terms)), f"{index.explained_variance:.0%}", falls, listed),
    ]
