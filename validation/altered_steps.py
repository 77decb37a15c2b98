"""The default step detector on altered copies of the real walks: other sensors, other mountings, other gaits."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy import signal
from scipy.spatial.transform import Rotation

from analysis.conditioning import resample
from analysis.grouping import sensors_of
from analysis.segmentation.heel_strikes import detect_heel_strikes
from analysis.sensors.accelerometer import ACCELEROMETER
from analysis.signals import Floats
from validation import Table
from validation.steps import match
from validation.walks import read_walks

RATE_HZ = 100.0


@dataclass(frozen=True)
class Alteration:
    change: Callable[[Floats, np.random.Generator], Floats] = lambda axes, _: axes
    rate_hz: float = RATE_HZ
    speed: float = 1.0


def _filtered(cutoff_hz: float, kind: str) -> Alteration:
    sections = signal.butter(2, cutoff_hz, kind, fs=RATE_HZ, output="sos")
    return Alteration(lambda axes, _: signal.sosfiltfilt(sections, axes, axis=0))


def _trembling(axes: Floats, _: np.random.Generator) -> Floats:
    return axes + 1.5 * np.sin(2 * np.pi * 5 * np.arange(len(axes))[:, None] / RATE_HZ)


ALTERATIONS = {
    "Turned at random, in g, with an offset": Alteration(
        lambda axes, rng: Rotation.from_quat(rng.normal(size=4)).apply(axes) / 9.81 + 3
    ),
    "Resampled to 50 Hz": Alteration(rate_hz=50),
    "Resampled to 4000 Hz": Alteration(rate_hz=4000),
    "White noise of 1 m/s² added": Alteration(lambda axes, rng: axes + rng.normal(size=axes.shape)),
    "5 Hz tremor of 1.5 m/s² added to each axis": Alteration(_trembling),
    "Gravity removed by a 0.3 Hz high-pass": _filtered(0.3, "highpass"),
    "Impacts softened by an 8 Hz low-pass": _filtered(8, "lowpass"),
    "Played 1.3 times faster": Alteration(speed=1.3),
    "Played 1.5 times slower": Alteration(speed=1 / 1.5),
    "Played at half speed": Alteration(speed=0.5),
    "Played at 0.45 times the speed": Alteration(speed=0.45),
    "Played at 0.4 times the speed": Alteration(speed=0.4),
    "X axis only": Alteration(lambda axes, _: axes[:, [0]]),
    "Y (sideways) axis only": Alteration(lambda axes, _: axes[:, [1]]),
    "Z axis only": Alteration(lambda axes, _: axes[:, [2]]),
}


def run(folder: Path) -> Table:
    feet = [
        (resample(foot.samples.T, rate_hz=foot.rate_hz, to_hz=RATE_HZ).T, walk.heel_strikes_s[side], walk.straight_s)
        for walk in read_walks(folder)
        for foot in sensors_of(walk.recording, ACCELEROMETER)
        if (side := foot.source.side)
    ]
    table: Table = [("Alteration", "Missed", "False")]
    for label, altered in ALTERATIONS.items():
        rng, missed, false = np.random.default_rng(0), 0, 0
        for axes, reference_s, straight_s in feet:
            samples = resample(altered.change(axes, rng).T, rate_hz=RATE_HZ, to_hz=altered.rate_hz).T
            found_s = altered.speed * detect_heel_strikes(samples, rate_hz=altered.speed * altered.rate_hz)
            errors_s, right = match(reference_s, found_s.tolist(), straight_s)
            missed += int(np.isnan(errors_s).sum())
            false += right.count(False)
        table.append((label, str(missed), str(false)))
    return table
