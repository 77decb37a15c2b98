"""The measures of a limb's movement. Each is taken in every window, and gives two features: its typical value, and how
much it changes from window to window.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial
from math import pi, radians

import numpy as np

from analysis.features.declaration import Feature
from analysis.features.movement.spectra import HIGHEST_HZ, Band, Windows
from analysis.sensors.accelerometer import ACCELEROMETER
from analysis.sensors.declaration import SensorKind
from analysis.sensors.gyroscope import GYROSCOPE
from analysis.signals import Floats

KEY = "movement"

LOWEST_HZ = 2.5
"""Below it an accelerometer sees gravity turn with the limb, unless the device has filtered that out."""
VOLUNTARY_HZ = (0.5, LOWEST_HZ)
TREMOR_HZ = (3.0, 12.0)
SHAPE_BANDS = {
    kind.key: ((lowest_hz, 3.5), TREMOR_HZ, (7.0, HIGHEST_HZ))
    for kind, lowest_hz in ((ACCELEROMETER, LOWEST_HZ), (GYROSCOPE, VOLUNTARY_HZ[0]))
}
"""In which the movement's direction is measured."""

_SPEED = "Speed and flow of voluntary movement"
_SLOW_TREMOR = "Tremor at 3.5–7 Hz"
_FAST_TREMOR = "Tremor at 7–12 Hz"
_JERKS = "Jerks and fine vibration"
_RHYTHM = "Regularity of the shaking"
_DIRECTION = "Direction of the shaking"
_JOINT = "Turning against shifting of the limb"

_BANDS: dict[str, tuple[Band, str, str]] = {
    "slow": ((LOWEST_HZ, 3.5), _SPEED, "Quick voluntary movement and dyskinesia lie here."),
    "low_tremor": ((3.5, 5.0), _SLOW_TREMOR, "Parkinsonian rest tremor is typically 4–6 Hz."),
    "mid_tremor": ((5.0, 7.0), _SLOW_TREMOR, "Parkinsonian and essential tremor both reach this band."),
    "high_tremor": ((7.0, 9.0), _FAST_TREMOR, "Action tremor and physiological tremor lie here."),
    "fine_tremor": ((9.0, 12.0), _FAST_TREMOR, "Physiological tremor lies here, as do a slower tremor’s harmonics."),
    "fast": ((12.0, HIGHEST_HZ), _JERKS, "Jerks, impacts and the pulse lie here."),
}


@dataclass(frozen=True, eq=False)
class Measure:
    typical: Feature
    """The mean over windows; of a logarithmic one, the geometric mean."""
    compute: Callable[..., Floats]
    """From the `Windows` of a sensor, or of an accelerometer and its gyroscope, a value for each."""

    @cached_property
    def variability(self) -> Feature:
        typical = self.typical
        return replace(
            typical,
            name=f"{typical.name}_sd",
            label=f"{typical.label}, variability",
            unit="ln" if typical.logarithmic else typical.unit,
            meaning="How much it changes within 10 s, as an SD.",
            amplitude=False,
            logarithmic=False,
        )


def _measure(
    name: str,
    label: str,
    unit: str,
    meaning: str,
    sign: str,
    compute: Callable[..., Floats],
    *,
    amplitude: bool = False,
) -> Measure:
    return Measure(Feature(name, label, unit, KEY, meaning, amplitude=amplitude, logarithmic=True, sign=sign), compute)


def _hz(band: Band) -> str:
    return f"{band[0]:g}–{band[1]:g} Hz"


def _rms(band: Band, windows: Windows) -> Floats:
    return np.sqrt(windows.power(band))


def _percent(band: Band, windows: Windows) -> Floats:
    return 100 * windows.power(band) / windows.power((LOWEST_HZ, HIGHEST_HZ))


def _percent_of(method: Callable[[Windows, Band], Floats], band: Band, windows: Windows) -> Floats:
    return 100 * method(windows, band)


def _of_sensor(kind: SensorKind, what: str) -> Iterator[Measure]:
    prefix, unit = kind.key, kind.unit
    for key, (band, sign, remark) in _BANDS.items():
        name, label = f"{prefix}_{key}", f"{what} at {_hz(band)}"
        meaning = f"RMS over all axes. {remark}"
        yield _measure(f"{name}_rms", label, unit, meaning, sign, partial(_rms, band), amplitude=True)
        meaning = f"Of the power at {_hz((LOWEST_HZ, HIGHEST_HZ))}. {remark}"
        yield _measure(f"{name}_share", f"{label}, share", "%", meaning, sign, partial(_percent, band))
    for key, band in zip(("slow", "tremor", "fast"), SHAPE_BANDS[prefix], strict=True):
        sign = _SPEED if key == "slow" else _DIRECTION
        for name, label, meaning in (
            ("off_axis", "off its main axis", "Power across the main axis, relative to that along it; 0 for a line."),
            ("off_plane", "off its main plane", "Share of the power outside the main plane; 33 at most."),
        ):
            compute = partial(_percent_of, getattr(Windows, name), band)
            yield _measure(f"{prefix}_{key}_{name}", f"{what} at {_hz(band)} {label}", "%", meaning, sign, compute)
    yield _measure(
        f"{prefix}_irregularity",
        f"{what} at {_hz(TREMOR_HZ)}, irregularity",
        "%",
        "Share of the power that no single oscillation accounts for; near 0 in a pure tremor.",
        _RHYTHM,
        partial(_percent_of, Windows.irregularity, TREMOR_HZ),
    )
    steadiness = Feature(
        f"{prefix}_steadiness",
        f"{what} at {_hz(TREMOR_HZ)}, steadiness",
        "",
        KEY,
        "Likeness of the spectrum from one second to the next; near 1 in a steady tremor.",
        sign=_RHYTHM,
    )
    yield Measure(steadiness, lambda windows: windows.steadiness(TREMOR_HZ))


def _lever_cm(band: Band, acceleration: Windows, rotation: Windows) -> Floats:
    return np.sqrt(acceleration.power(band) / rotation.power(band)) * (100 / (radians(1) * pi * sum(band)))


def _coherence(band: Band, acceleration: Windows, rotation: Windows) -> Floats:
    return acceleration.coherence(rotation, band)


OF_ACCELERATION = tuple(_of_sensor(ACCELEROMETER, "Acceleration"))
OF_ROTATION = (
    _measure(
        "gyro_voluntary_rms",
        "Speed of movement",
        GYROSCOPE.unit,
        f"RMS angular velocity at {_hz(VOLUNTARY_HZ)}, over all axes; lower in slow or small movement.",
        _SPEED,
        partial(_rms, VOLUNTARY_HZ),
        amplitude=True,
    ),
    _measure(
        "gyro_smoothness",
        "Smoothness of movement",
        "",
        f"Power of the rotation at {_hz(VOLUNTARY_HZ)}, over that at {_hz((LOWEST_HZ, HIGHEST_HZ))}.",
        _SPEED,
        lambda windows: _percent(VOLUNTARY_HZ, windows) / 100,
    ),
    *_of_sensor(GYROSCOPE, "Rotation"),
)
LEVERS = tuple(
    _measure(
        f"lever_{key}",
        f"Lever arm at {_hz(band)}",
        "cm",
        "Acceleration over angular acceleration: short where the forearm turns, long where the whole arm shifts.",
        _JOINT,
        partial(_lever_cm, band),
        amplitude=True,
    )
    for key, (band, _, _) in _BANDS.items()
)
"""They keep their size however large the movement is, and so tell a wrong unit from a large tremor."""
OF_BOTH = (
    *LEVERS,
    *(
        _measure(
            f"acc_gyro_coherence_{key}",
            f"Coherence of acceleration and rotation at {_hz(band)}",
            "",
            "From 0 to 1; near 1 where one oscillation drives both.",
            _RHYTHM,
            partial(_coherence, band),
        )
        for key, band in {"slow": (3.0, 7.5), "fast": (7.5, 14.0)}.items()
    ),
)


def shows_tremor(features: Mapping[str, float | None]) -> bool:
    """Whether a motion sensor has a clear tremor peak, or most of its power in one of the tremor bands."""
    shares = (features.get(f"{prefix}_{key}_share") for prefix in ("acc", "gyro") for key in _BANDS if "tremor" in key)
    return bool(features.get("tremor_frequency")) or any(share and share > 50 for share in shares)


def features_of(measures: tuple[Measure, ...]) -> tuple[Feature, ...]:
    return tuple(feature for measure in measures for feature in (measure.typical, measure.variability))


FEATURES = features_of((*OF_ACCELERATION, *OF_ROTATION, *OF_BOTH))
