"""One recording's way through the library: check, segment, measure."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from analysis.errors import InputError, NeedsInputError
from analysis.protocols import PROTOCOLS
from analysis.protocols.measurement import Segmented
from analysis.quality import check_sensor
from analysis.results import Results, Source
from analysis.segmentation import double_threshold, fm_aled
from analysis.segmentation.steps import FROM_BURSTS, STEP_DETECTORS, Steps, find_steps
from analysis.sensors import Sensor, accelerometers_of, muscles_of
from analysis.signals import SIDES, Recording, Side, Span
from analysis.tasks import WALKS, Task

__all__ = ["analyze"]

BURST_DETECTORS: dict[str, Callable[..., tuple[Span, ...]]] = {
    "fm-aled": fm_aled.detect_bursts,
    "double-threshold": double_threshold.detect_bursts,
}

_BLOCKING_NEEDS = {
    "rate": "The file has no time column and states no sampling rate. Enter the rate in Hz.",
    "channels": "No channel is marked as EMG or acceleration. Say which channel is which.",
}


def analyze(
    recording: Recording, *, task: Task | str, step_detector: str = "impact", burst_detector: str = "fm-aled"
) -> Results:
    """Quality, steps, bursts and every feature that the task supports.

    Raises `NeedsInputError` where the recording's rate or channels are unknown.
    """
    _require_choice("task", task, list(Task))
    _require_choice("step detector", step_detector, list(STEP_DETECTORS))
    _require_choice("burst detector", burst_detector, list(BURST_DETECTORS))
    if blocking := [_BLOCKING_NEEDS[need] for need in recording.needs if need in _BLOCKING_NEEDS]:
        raise NeedsInputError(" ".join(blocking), recording.needs)

    segmented = _segment(recording, Task(task), step_detector, burst_detector)
    sources, notes = _measure(segmented)
    methods = sorted({steps.method for steps in segmented.steps.values()})
    if FROM_BURSTS in methods:
        notes.append("No accelerometer or event marks the steps, so heel strikes are estimated from the calf's bursts.")
    if "unit" in recording.needs:
        notes.append("The file does not state every unit, so some amplitudes are left out. Enter the unit to get them.")
    return Results(
        task=segmented.task,
        duration_s=max(sensor.duration_s for sensor in (*segmented.muscles, *segmented.accelerometers)),
        sources=tuple(sources),
        heel_strikes_s={side: _times(segmented.steps.get(side)) for side in SIDES},
        heel_strikes_unknown_side_s=_times(segmented.steps.get(None)),
        heel_strike_method=", ".join(methods) or None,
        warnings=tuple(dict.fromkeys((*recording.warnings, *notes))),
        simulated=recording.simulated,
    )


def _require_choice(what: str, value: str, choices: Sequence[str]) -> None:
    if value not in choices:
        raise InputError(f"{value!r} is no {what}. Choose one of {', '.join(choices)}.")


def _segment(recording: Recording, task: Task, step_detector: str, burst_detector: str) -> Segmented:
    detect_bursts = BURST_DETECTORS[burst_detector]
    muscles = [_with_bursts(_checked(muscle), detect_bursts) for muscle in muscles_of(recording)]
    accelerometers = [_checked(sensor) for sensor in accelerometers_of(recording)]
    steps: dict[Side | None, Steps] = {}
    for side in (*SIDES, None) if task in WALKS else ():
        found = find_steps(
            side, accelerometers=accelerometers, events=recording.events, muscles=muscles, detector=step_detector
        )
        if found:
            steps[side] = found
    return Segmented(task=task, muscles=muscles, accelerometers=accelerometers, steps=steps)


def _checked(sensor: Sensor) -> Sensor:
    return replace(sensor, source=replace(sensor.source, findings=check_sensor(sensor)))


def _with_bursts(muscle: Sensor, detect: Callable[..., tuple[Span, ...]]) -> Sensor:
    return replace(muscle, source=replace(muscle.source, bursts=detect(muscle.samples, rate_hz=muscle.rate_hz)))


def _measure(segmented: Segmented) -> tuple[list[Source], list[str]]:
    def identity(source: Source) -> tuple[object, ...]:
        return source.kind, source.indices, source.name

    sources = {identity(sensor.source): sensor.source for sensor in (*segmented.muscles, *segmented.accelerometers)}
    notes: list[str] = []
    for protocol, tasks in PROTOCOLS:
        for measurement in protocol(segmented) if segmented.task in tasks else ():
            key = identity(measurement.source)
            sources[key], new_notes = measurement.add_to(sources.get(key, measurement.source))
            notes += new_notes
    return list(sources.values()), notes


def _times(steps: Steps | None) -> tuple[float, ...]:
    return tuple(steps.heel_strikes_s.round(5).tolist()) if steps else ()
