"""Motion sensors made of known signals, at any rate, and people who wear them."""

import numpy as np

from analysis import Channel
from analysis.pipeline import analyze
from analysis.scoring import Case
from analysis.sensors import SENSOR_KINDS
from tests.analysis.signals import recording

TASKS = ("rest_counting", "arms_out", "drink")


def sensor(kind, axes, rate_hz=100, *, side="left", place="wrist", known_unit=True):
    """`axes` has a row for each."""
    label, unit = f"{side} {place} {kind}", SENSOR_KINDS[kind].unit if known_unit else None
    traits = {"rate_hz": rate_hz, "kind": kind, "unit": unit, "side": side, "placement": place, "sensor": label}
    return [
        Channel(name=f"{label} {axis}", samples=row, axis=axis, **traits)
        for axis, row in zip("xyz", axes, strict=False)
    ]


def sway(seed, *, duration_s=10, rate_hz=100):
    """Three axes with an SD of about 1 and nothing above 22 Hz. It is the same signal at any rate."""
    rng, bins = np.random.default_rng(seed), round(22 * duration_s)
    spectrum = (rng.normal(size=(3, bins)) + 1j * rng.normal(size=(3, bins))) / (2 + np.arange(bins) / duration_s)
    axes = np.fft.irfft(spectrum, round(duration_s * rate_hz), norm="forward")
    return axes / np.sqrt(2 * (np.abs(spectrum) ** 2).sum(axis=1, keepdims=True))


def wrist(seed, side="left", *, tremor_deg_s=0.0, size=1.0, duration_s=10, rate_hz=100):
    """An accelerometer and a gyroscope. The tremor turns the forearm at 5.5 Hz, 15 cm from the sensor."""
    timing = {"duration_s": duration_s, "rate_hz": rate_hz}
    phase = 2 * np.pi * 5.5 * np.arange(round(duration_s * rate_hz)) / rate_hz
    turning = np.outer([1, 0, 0], tremor_deg_s * np.cos(phase))
    shifting = np.outer([0, 1, 0], np.radians(tremor_deg_s) * 2 * np.pi * 5.5 * 0.15 * np.sin(phase))
    return [
        *sensor("acc", 0.1 * size * sway([*np.ravel(seed), 0], **timing) + shifting, rate_hz, side=side),
        *sensor("gyro", 2 * size * sway([*np.ravel(seed), 1], **timing) + turning, rate_hz, side=side),
    ]


def examined(number, group, *, tasks=TASKS, tremor_deg_s=None, change=lambda channel: channel):
    """One visit's cases. A patient has a faint tremor, on the left if the number is even."""
    rng = np.random.default_rng(number)
    tremor, size = tremor_deg_s or (group == "pd") * rng.uniform(1, 3), rng.lognormal(0, 0.3)
    cases = []
    for at, task in enumerate(tasks):
        channels = [
            channel
            for limb, side in enumerate(("left", "right"))
            for channel in wrist([number, at, limb], side, tremor_deg_s=tremor * (limb == number % 2), size=size)
        ]
        results = analyze(recording(*filter(None, map(change, channels))), task=task)
        sex = "fm"[number // 2 % 2]
        cases.append(Case(id=f"{number}-{task}", subject=f"S{number}", group=group, results=results, sex=sex))
    return cases
