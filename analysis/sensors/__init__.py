"""The kinds of sensor. A new one is a module here and an entry at the end of the table."""

from collections.abc import Iterable, Mapping

from analysis.sensors.accelerometer import ACCELEROMETER
from analysis.sensors.declaration import SensorKind, Unit
from analysis.sensors.emg import EMG
from analysis.sensors.foot_force import FOOT_FORCE
from analysis.sensors.gyroscope import GYROSCOPE
from analysis.signals import OTHER, Channel, Kind

SENSOR_KINDS: Mapping[Kind, SensorKind] = {kind.key: kind for kind in (EMG, ACCELEROMETER, GYROSCOPE, FOOT_FORCE)}
CHANNEL_KINDS: tuple[Kind, ...] = (*SENSOR_KINDS, OTHER)
WITH_AXES: tuple[Kind, ...] = tuple(key for key, kind in SENSOR_KINDS.items() if kind.axes)
KNOWN_UNITS: tuple[Unit, ...] = tuple(unit for kind in SENSOR_KINDS.values() for unit in kind.units)


def has_axes(kind: str | None) -> bool:
    """Whether a channel of this kind has an axis, and a placement that may be any."""
    return kind in WITH_AXES


def is_placed(kind: str | None) -> bool:
    """Whether a sensor of this kind sits on a part of the body, and so on no muscle."""
    return any(each.key == kind and not each.on_muscle for each in SENSOR_KINDS.values())


def ascii_unit(channel: Channel) -> str:
    """As a file's header spells it. Empty where the unit is not known."""
    return next((kind.ascii_unit for kind in SENSOR_KINDS.values() if kind.unit == channel.unit), "")


def one_of(words: Iterable[str], joint: str = "or") -> str:
    *others, last = words
    return f"{', '.join(others)} {joint} {last}" if others else last


ANY_QUANTITY = one_of(kind.quantity for kind in SENSOR_KINDS.values())
"""For messages, as in "Mark a channel as EMG or acceleration"."""
