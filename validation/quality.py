"""The quality check's verdicts on whole real recordings."""

from collections import Counter
from pathlib import Path

from analysis.io import read, read_manifest
from analysis.pipeline import analyze
from validation import Table
from validation.walks import read_walks
from validation.wrist import examinations

_VERDICTS = ("pass", "warn", "fail")


def run(folder: Path) -> Table:
    sets = (
        ("Foot accelerometers", "walk_10m", [walk.recording for walk in read_walks(folder)]),
        ("Foot sensors without gravity", "walk_10m", [read(path) for path in sorted(folder.glob("walks/*.edf"))]),
        ("Walk, 13 muscles", "free_walk", [read(folder / "emg/walk-13-muscles.csv", unit="uV")]),
        ("Dorsiflexions", "other", [read(folder / "emg/dorsiflexion-56-bursts.mat", unit="uV")]),
        ("Finger tremor", "rest", [read(row.file) for row in read_manifest(folder / "tremor/medication.csv")]),
        ("Needle EMG", "contraction", [read(path) for path in sorted(folder.glob("needle/*.edf"))]),
    )
    table: Table = [("Set", "Task", *map(str.capitalize, _VERDICTS), "Recordings with each finding")]
    analysed = [
        (label, f"`{task}`", [analyze(each, task=task) for each in recordings]) for label, task, recordings in sets
    ]
    for label, task, found in [
        ("Wrist examinations", "Its eight", [case.results for case in examinations(folder)]),
        *analysed,
    ]:
        verdicts, codes = Counter[str](), Counter[str]()
        for results in found:
            findings = (*results.findings, *(finding for source in results.sources for finding in source.findings))
            verdicts[results.verdict] += 1
            codes.update(sorted({finding.code for finding in findings if finding.verdict != "pass"}))
        listed = ", ".join(f"`{code}` {count}" for code, count in codes.most_common()) or "None"
        table.append((label, task, *(str(verdicts[each]) for each in _VERDICTS), listed))
    return table
