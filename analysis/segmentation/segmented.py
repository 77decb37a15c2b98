"""A checked recording with its segments, as the feature families are given it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar, cast

from analysis.grouping import Sensor
from analysis.segmentation.steps import Steps
from analysis.sensors.accelerometer import ACCELEROMETER
from analysis.sensors.declaration import SensorKind
from analysis.sensors.emg import EMG
from analysis.signals import Side
from analysis.tasks import Task

_Shared = TypeVar("_Shared")


@dataclass(frozen=True, eq=False, kw_only=True)
class Segmented:
    """The bursts are on each muscle's source."""

    task: Task
    sensors: Sequence[Sensor]
    steps: Mapping[Side | None, Steps] = field(default_factory=dict)
    """By leg. The key None is for sensors whose side is unknown."""
    not_walking: str | None = None
    """Why the steps and bursts are not those of a walk. Nothing is then measured by the step or the stride."""
    _shared: dict[object, Any] = field(default_factory=dict, init=False, repr=False)

    def of_kind(self, kind: SensorKind) -> list[Sensor]:
        return [sensor for sensor in self.sensors if sensor.source.kind == kind.key]

    @property
    def muscles(self) -> list[Sensor]:
        return self.of_kind(EMG)

    @property
    def accelerometers(self) -> list[Sensor]:
        return self.of_kind(ACCELEROMETER)

    def shared(self, prepare: Callable[["Segmented"], _Shared]) -> _Shared:
        """What several families need is prepared once."""
        if prepare not in self._shared:
            self._shared[prepare] = prepare(self)
        return cast(_Shared, self._shared[prepare])
