"""Protocols: which method measures what, on which stretches, for each task."""

from collections.abc import Callable, Collection, Iterable

from analysis.protocols import (
    complexity,
    fractional_prediction,
    gait_tests,
    interference,
    medication_response,
    tremor,
    walking,
    wavelet_frames,
)
from analysis.protocols.measurement import Measurement, Segmented
from analysis.tasks import WALKS, Task

Protocol = Callable[[Segmented], Iterable[Measurement]]

PROTOCOLS: tuple[tuple[Protocol, Collection[Task]], ...] = (
    (gait_tests.measure_steps, WALKS),
    (gait_tests.measure_middle, set(Task) - WALKS),
    (walking.measure, WALKS),
    (wavelet_frames.measure, {Task.FREE_WALK}),
    (fractional_prediction.measure, {Task.FREE_WALK}),
    (medication_response.measure, {Task.ELBOW_HOLD, Task.REST}),
    (tremor.measure, {Task.ELBOW_HOLD, Task.REST, Task.CONTRACTION, Task.OTHER}),
    (complexity.measure, {Task.FINGER_LIFT, Task.CONTRACTION}),
    (interference.measure, {Task.FINGER_LIFT, Task.CONTRACTION}),
)
