"""Which sensors are compared with each other, and the source that stands for two of them."""

from collections import Counter
from collections.abc import Iterator, Sequence

from analysis.errors import UndefinedError
from analysis.grouping import Sensor
from analysis.results import Source
from analysis.sensors.accelerometer import ACCELEROMETER
from analysis.signals import Side


def by_position(sensors: Sequence[Sensor]) -> dict[tuple[str, Side | None], Sensor]:
    """The sensors that did not fail, by place and side. Where two claim one position, neither can be paired."""
    claims = Counter((sensor.source.place, sensor.source.side) for sensor in sensors if sensor.source.usable)
    return {
        (place, sensor.source.side): sensor
        for sensor in sensors
        if (place := sensor.source.place) and sensor.source.usable and claims[place, sensor.source.side] == 1
    }


def left_and_right(sensors: Sequence[Sensor]) -> Iterator[tuple[Sensor, Sensor]]:
    positions = by_position(sensors)
    for (place, side), left in positions.items():
        if side == "left" and (right := positions.get((place, "right"))):
            yield left, right


def in_one_place(gyroscope: Sensor, sensors: Sequence[Sensor]) -> Sensor | None:
    """Its accelerometer, if exactly one of each has its place and side. Unknown ones count as the same."""
    position = gyroscope.source.place, gyroscope.source.side
    there = [each for each in sensors if each.kind.axes and (each.source.place, each.source.side) == position]
    others = [each for each in there if each is not gyroscope]
    is_joined = len(others) == 1 and others[0].kind == ACCELEROMETER and others[0].source.usable
    return others[0] if is_joined else None


def pair_source(first: Sensor, second: Sensor) -> Source:
    one, other = first.source, second.source
    return Source(
        kind="pair",
        name=f"{one.name} + {other.name}",
        place=f"{one.place}+{other.place}" if one.place and other.place else None,
        side=one.side if one.side == other.side else None,
        indices=one.indices + other.indices,
    )


def unit_problem(first: Sensor, second: Sensor) -> UndefinedError | None:
    """Why the amplitudes of two sensors cannot be compared, if they cannot."""
    return None if first.source.unit and second.source.unit else UndefinedError("The unit is unknown.")
