"""The kinds of sensor. A new one is a module here and an entry at the end of the table."""

from collections.abc import Iterable, Mapping

from analysis.sensors.accelerometer import ACCELEROMETER
from analysis.sensors.declaration import SensorKind
from analysis.sensors.emg import EMG
from analysis.sensors.gyroscope import GYROSCOPE
from analysis.signals import OTHER, Kind

SENSOR_KINDS: Mapping[Kind, SensorKind] = {kind.key: kind for kind in (EMG, ACCELEROMETER, GYROSCOPE)}
CHANNEL_KINDS: tuple[Kind, ...] = (*SENSOR_KINDS, OTHER)
WITH_AXES: tuple[Kind, ...] = tuple(key for key, kind in SENSOR_KINDS.items() if kind.axes)


def has_axes(kind: str | None) -> bool:
    """Whether a channel of this kind has a placement and an axis, and so no muscle."""
    return kind in WITH_AXES


def one_of(words: Iterable[str]) -> str:
    *others, last = words
    return f"{', '.join(others)} or {last}" if others else last


ANY_QUANTITY = one_of(kind.quantity for kind in SENSOR_KINDS.values())
"""For messages, as in "Mark a channel as EMG or acceleration"."""
