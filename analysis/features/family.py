"""How a family of features is declared."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Literal

from analysis.features.declaration import Feature
from analysis.features.measurement import Measurement
from analysis.segmentation.segmented import Segmented
from analysis.sensors.declaration import SensorKind


@dataclass(frozen=True, eq=False, kw_only=True)
class Family:
    key: str
    """Stored with results and models."""
    title: str
    version: int
    """Raised whenever the same recording would give other numbers. It voids only the models that use this family."""
    sensors: tuple[SensorKind, ...]
    segments: tuple[Literal["steps", "bursts"], ...] = ()
    """What it reads beside the samples. Steps are looked for in a walk alone."""
    features: tuple[Feature, ...]
    measure: Callable[[Segmented], Iterable[Measurement]]
