"""Protocols: which method measures what, on which stretches, for each task."""

from collections.abc import Callable, Collection, Iterable

from analysis.protocols import gait_tests
from analysis.protocols.measurement import Measurement, Segmented
from analysis.tasks import WALKS, Task

Protocol = Callable[[Segmented], Iterable[Measurement]]

PROTOCOLS: tuple[tuple[Protocol, Collection[Task]], ...] = (
    (gait_tests.measure_steps, WALKS),
    (gait_tests.measure_middle, set(Task) - WALKS),
)
