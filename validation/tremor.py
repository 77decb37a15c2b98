"""The frequency and power of rest tremor, OFF and ON medication. The data set gives no reference for either."""

from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path

from analysis.io import read, read_manifest
from analysis.pipeline import analyze
from validation import Table


def run(folder: Path) -> Table:
    patients: dict[str, dict[str | None, Mapping[str, float | None]]] = defaultdict(dict)
    for row in read_manifest(folder / "tremor/medication.csv"):
        (finger,) = analyze(read(row.file), task=row.task).of_kind("acc")
        patients[row.subject][row.medication_state] = finger.features
    table: Table = [("Patient", "OFF: frequency (Hz)", "OFF: power (m²/s⁴)", "ON: frequency", "ON: power")]
    for name, visits in sorted(patients.items(), key=lambda each: -(each[1]["off"]["tremor_power"] or 0)):
        table.append((name, *_cells(visits["off"]), *_cells(visits["on"])))
    return table


def _cells(features: Mapping[str, float | None]) -> tuple[str, str]:
    frequency_hz, power = features["tremor_frequency"], features["tremor_power"]
    frequency = "None" if frequency_hz is None else f"{frequency_hz:.1f}"
    return frequency, "None" if power is None else f"{float(f'{power:.2g}'):g}"
