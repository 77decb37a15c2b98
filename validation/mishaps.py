"""Other equipment, copies and misfiled recordings: how often they are noticed, and how often they are imagined."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
import pywt
from scipy import signal

from analysis.io import read, read_manifest
from analysis.pipeline import analyze
from analysis.quality.codes import finding_codes
from analysis.results import Results
from analysis.scoring import Case, train
from analysis.scoring.cohort.cases import CONTROL, grouped
from analysis.scoring.cohort.twins import copies
from analysis.scoring.evaluation.confounds import confounds
from analysis.scoring.model.equipment import Equipment
from analysis.signals import Channel, Floats, Recording
from emgweb.cli.manifests import analysed_cases
from validation import Table

Change = Callable[[Floats, float], tuple[Floats, float]]
"""Of a channel's samples and rate."""

_COHORTS = {
    "needle/myopathy.csv": "Needle EMG, myopathy",
    "needle/neuropathy.csv": "Needle EMG, neuropathy",
    "wrist/all.csv": "Wrist examinations",
    "hand/parkinson.csv": "Hand accelerometers",
    "insoles/parkinson.csv": "Insoles",
    "tremor/medication.csv": "Finger tremor",
}
_WALKS = {"steps/walk-*": "Foot accelerometers", "walks/*.edf": "Foot sensors", "freezing/*.edf": "Walks with freezing"}
_COPIED = 30


def run_equipment(folder: Path) -> Table:
    """The model is trained on the myopathy cohort as recorded, and scores each subject from a fold without them."""
    changes: dict[str, Change] = {
        "None": lambda x, rate_hz: (x, rate_hz),
        "Band-pass 20–450 Hz, order 4": _butterworth(4, (20, 450), "bandpass"),
        "Band-pass 20–450 Hz, order 2": _butterworth(2, (20, 450), "bandpass"),
        "High-pass 20 Hz, order 4": _butterworth(4, 20, "highpass"),
        "Notch at 50 Hz, 5 Hz wide": _notch(10),
        "Notch at 50 Hz, 1.7 Hz wide": _notch(30),
        "Resampled to 1024 Hz": _resampled(1, 4),
    }
    name = "needle/myopathy.csv"
    cases, recordings = _cohort(folder, name), _recordings(folder, name)
    model = train(cases, positive="myopathy")
    table: Table = [
        (
            "Change",
            "Withheld",
            "Cautioned",
            "Misjudged",
            "Of those, with no caution",
            "Warns if made to half the controls",
            "Warns if made to all",
        )
    ]
    for label, change in changes.items():
        changed = [_reanalysed(case, each, change) for case, each in zip(cases, recordings, strict=True)]
        scores = [model.score([case], explain=False) for case in changed]
        wrong = [
            score
            for score, case in zip(scores, cases, strict=True)
            if score.probability is not None and (score.probability > 0.5) == (case.group == CONTROL)
        ]
        controls = [pair for pair in zip(cases, changed, strict=True) if pair[0].group == CONTROL]
        halves = [replace(new, group="pd") if at % 2 else old for at, (old, new) in enumerate(controls)]
        counts = (
            sum(score.probability is None for score in scores),
            sum(bool(score.cautions) for score in scores),
            len(wrong),
            sum(not score.cautions for score in wrong),
        )
        table.append((label, *map(str, counts), _warns(halves), _warns(changed)))
    return table


def run_false_alarms(folder: Path) -> Table:
    """On every cohort as it is filed. Each half of the subjects is held against the other half's equipment."""
    table: Table = [
        ("Set", "Recordings", "`heartbeat`", "`not_still`", "Copies", "`other_device`", "`device_confounded`")
    ]
    for name, label in _COHORTS.items():
        cases = _cohort(folder, name)
        codes = Counter(code for case in cases for code in finding_codes(case.results))
        visits, cautioned = grouped(cases, lambda case: case.subject), 0
        for half in (0, 1):
            equipment = Equipment.fit([case for visit in visits[half::2] for case in visit])
            cautioned += sum(bool(equipment.caution(visit)) for visit in visits[1 - half :: 2])
        counts = len(cases), codes["heartbeat"], codes["not_still"], sum(map(len, copies(cases)))
        warns = _warns(cases) if any(case.group == CONTROL for case in cases) else "No controls"
        table.append((label, *map(str, counts), f"{cautioned} of {len(visits)} subjects", warns))
    return table


def run_copies(folder: Path) -> Table:
    changes: dict[str, Change] = {
        "Without the first second": lambda x, rate_hz: (x[round(rate_hz) :], rate_hz),
        "The middle half, at half the gain": lambda x, rate_hz: (x[len(x) // 4 : -len(x) // 4] / 2, rate_hz),
        "At half the rate": _resampled(1, 2),
        "Rounded to 10 bits": lambda x, rate_hz: (np.round(x * 1024 / np.ptp(x)) * np.ptp(x) / 1024, rate_hz),
    }
    table: Table = [("Set", *changes)]
    for name, label in _COHORTS.items():
        cases = _cohort(folder, name)
        step = max(1, len(cases) // _COPIED)
        some = list(zip(cases[::step], _recordings(folder, name, step), strict=True))[:_COPIED]
        cells = []
        for change in changes.values():
            pairs = [(case, _reanalysed(case, recording, change)) for case, recording in some]
            found = [bool(copies(pair)) for pair in pairs if all(case.results.usable for case in pair)]
            cells.append(f"{sum(found)} of {len(found)}")
        table.append((label, *cells))
    return table


def run_misfiled(folder: Path) -> Table:
    table: Table = [("Recordings", "Filed as", "Finding", "Fails", "Warns", "Not found")]
    for label, recordings, task, code in _misfiled(folder):
        verdicts = Counter(_verdict(analyze(each, task=task), code) for each in recordings)
        table.append((label, f"`{task}`", f"`{code}`", *(str(verdicts[each]) for each in ("fail", "warn", None))))
    return table


def _misfiled(folder: Path) -> Iterator[tuple[str, Sequence[Recording], str, str]]:
    for pattern, label in (_WALKS | {"insoles/*.edf": "Insoles"}).items():
        yield label, [read(path) for path in sorted(folder.glob(pattern))], "rest", "not_still"
    walk = read(folder / "emg/walk-13-muscles.csv", unit="uV")
    yield "Walk, 13 muscles", [walk], "rest", "not_still"
    yield "Walk, 13 muscles (rightly filed)", [walk], "free_walk", "heartbeat"
    dorsiflexions = read(folder / "emg/dorsiflexion-56-bursts.mat", unit="uV")
    yield "Dorsiflexions with ECG on them (rightly filed)", [dorsiflexions], "other", "heartbeat"
    needles = [read(path) for path in sorted(folder.glob("needle/*.edf"))]
    yield "Needle EMG (rightly filed)", needles, "contraction", "heartbeat"
    ecg = np.tile(pywt.data.ecg()[100:1000].astype(float), 8)
    hearts = [
        Recording(format="csv", channels=(Channel(name="ECG", kind="emg", samples=ecg, rate_hz=360 * speed),))
        for speed in (0.7, 1, 1.5, 2)
    ]
    yield "The ECG of PyWavelets, at four speeds", hearts, "rest", "heartbeat"


def _verdict(results: Results, code: str) -> str | None:
    findings = (*results.findings, *(finding for source in results.sources for finding in source.findings))
    return next((finding.verdict for finding in findings if finding.code == code), None)


def _warns(cases: Sequence[Case]) -> str:
    return "Yes" if any(each["factor"] in ("filter", "rate") for each in confounds(cases, seed=0)) else "No"


@cache
def _cohort(folder: Path, name: str) -> list[Case]:
    return analysed_cases(read_manifest(folder / name), manifest=folder / name)


def _recordings(folder: Path, name: str, step: int = 1) -> list[Recording]:
    return [read(row.file) for row in read_manifest(folder / name)[::step]]


def _reanalysed(case: Case, recording: Recording, change: Change) -> Case:
    changed = ((each, *change(each.samples, each.rate_hz)) for each in recording.channels if each.rate_hz)
    channels = tuple(replace(each, samples=samples, rate_hz=rate_hz) for each, samples, rate_hz in changed)
    return replace(case, results=analyze(replace(recording, channels=channels), task=case.results.task))


def _butterworth(order: int, hz: float | tuple[float, float], kind: str) -> Change:
    return lambda x, rate_hz: (signal.sosfilt(signal.butter(order, hz, kind, fs=rate_hz, output="sos"), x), rate_hz)


def _notch(quality: float) -> Change:
    return lambda x, rate_hz: (signal.lfilter(*signal.iirnotch(50, quality, fs=rate_hz), x), rate_hz)


def _resampled(up: int, down: int) -> Change:
    return lambda x, rate_hz: (signal.resample_poly(x, up, down, padtype="line"), rate_hz * up / down)
