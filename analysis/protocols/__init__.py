"""Protocols: which method measures what, on which stretches, for each task."""

from collections.abc import Callable, Collection, Iterable

from analysis.features.amplitude_spectrum import measuring as gait_tests
from analysis.features.contractions import measuring as complexity
from analysis.features.fractional_prediction import measuring as fractional_prediction
from analysis.features.interference import measuring as interference
from analysis.features.measurement import Measurement, Segmented
from analysis.features.motor_inputs import measuring as medication_response
from analysis.features.tremor import measuring as tremor
from analysis.features.walking import measuring as walking
from analysis.features.wavelet import measuring as wavelet_frames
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
