"""Cases whose signals went through the quality check, and whose features are made up."""

from dataclasses import replace

import numpy as np
from scipy import signal

from analysis.grouping import Sensor
from analysis.quality import checked
from analysis.results import Results, Source
from analysis.scoring import Case
from analysis.tasks import Task
from tests.analysis.scoring.cohorts import NAMES

RATE_HZ = 2000


def muscle(seed, *, duration_s=6, corner_hz=150):
    """At `RATE_HZ`, with a spectrum that slopes as gently as a body's."""
    white = np.random.default_rng(seed).normal(0, 100, round(duration_s * RATE_HZ))
    return signal.lfilter(*signal.butter(1, (30, corner_hz), "bandpass", fs=RATE_HZ), white)


def limb(seed, *, duration_s=10, tremor=0.0, tremor_hz=5.0):
    """Three axes at 100 Hz."""
    white = np.random.default_rng(seed).normal(0, 0.5, (round(100 * duration_s), 3))
    shaking = tremor * np.sin(2 * np.pi * tremor_hz * np.arange(len(white)) / 100)
    return signal.lfilter(*signal.butter(1, 5, fs=100), white, axis=0) + np.outer(shaking, [1, 0.5, 0])


def case_of(number, samples, *, rate_hz=None, group="control", task=None):
    is_emg = samples.ndim == 1
    rate_hz, task = rate_hz or (RATE_HZ if is_emg else 100), Task(task or ("contraction" if is_emg else "rest"))
    features = dict(zip(NAMES, np.random.default_rng(number).lognormal(0, 0.2, len(NAMES)).tolist(), strict=True))
    source = Source(kind="emg" if is_emg else "acc", name="Sensor", rate_hz=rate_hz)
    source = replace(checked(Sensor(source, samples, rate_hz), task=task).source, features=features)
    results = Results(task=task, duration_s=len(samples) / rate_hz, sources=(source,))
    return Case(id=f"{number}-{task}", subject=f"S{number}", group=group, results=results)


def as_released(case):
    """Results from before passbands and fingerprints."""
    stored = case.results.to_json()
    for source in (*stored["channels"], *stored["accelerometers"]):
        del source["passband"]
    return replace(case, results=Results.from_json(stored))
