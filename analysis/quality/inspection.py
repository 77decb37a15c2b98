"""What a check is given."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from analysis.grouping import Sensor
from analysis.masks import present
from analysis.quality.frames import Levels, levels_of, picked
from analysis.results import Finding
from analysis.sensors.declaration import Limits
from analysis.signals import Floats, Span
from analysis.tasks.declaration import Activity

_MOST_LOST = 0.5


@dataclass(frozen=True, eq=False)
class Inspection:
    """A sensor during a task, with what earlier checks left of its signal."""

    sensor: Sensor
    activity: Activity
    heel_strikes_s: Floats | None = None
    """Of a muscle's leg, where an accelerometer or the file's events give them."""
    blanked: tuple[Span, ...] = ()
    """Gaps that are ours or a reviewer's, and not the device's."""

    @property
    def limits(self) -> Limits:
        return self.sensor.kind.limits

    @cached_property
    def levels(self) -> Levels | None:
        return levels_of(self.sensor.samples, rate_hz=self.sensor.rate_hz)

    @cached_property
    def sizes(self) -> Floats:
        """Of a sensor with axes: the lengths of its vectors, from the least."""
        some = picked(self.sensor.samples)
        return np.sort(np.sqrt(np.einsum("ij,ij->i", some, some)))

    def loss(self, code: str, spans: Iterable[Span], *, what: str, advice: str) -> Finding | None:
        """A finding of stretches that cannot be measured. It fails the sensor if they outweigh the rest."""
        end_s, rate_hz = self.sensor.duration_s, self.sensor.rate_hz
        inside = tuple(Span(span.start_s, min(span.end_s, end_s)) for span in spans)
        if not inside:
            return None
        kept = present(self.sensor.samples)
        for span in inside:
            kept[span.indices(rate_hz)] = False
        lost_s = sum(span.duration_s for span in inside)
        said = f"{what} for {lost_s:.{1 if lost_s >= 0.1 else 3}f} s of {end_s:.1f} s"
        if lost_s > _MOST_LOST * (lost_s + np.count_nonzero(kept) / rate_hz):
            return Finding(code, "fail", f"{said}, which leaves too little. {advice}, then repeat.", inside)
        return Finding(code, "warn", f"{said}; that time is not analysed. {advice}, and repeat if you can.", inside)
