"""One recording's way through the library: check, segment, measure."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial

from analysis.errors import NeedsInputError, require_choice
from analysis.features.catalogue import current_versions, families_of, kinds_measured_in
from analysis.grouping import Sensor, sensors_of
from analysis.quality import checked
from analysis.quality.completeness import check_recording
from analysis.quality.exclusions import Exclusion, events_outside, excluded_spans, noted, require_within
from analysis.results import Results, Source
from analysis.segmentation import double_threshold, fm_aled
from analysis.segmentation.segmented import Segmented
from analysis.segmentation.steps import (
    FROM_BURSTS,
    LEG_PLACEMENTS,
    STEP_DETECTORS,
    Steps,
    find_steps,
    measured_steps,
    repeated_without_side,
)
from analysis.segmentation.walk_evidence import why_not_walking
from analysis.sensors import ANY_QUANTITY, SENSOR_KINDS, one_of
from analysis.sensors.accelerometer import ACCELEROMETER
from analysis.sensors.emg import EMG
from analysis.sensors.foot_force import FOOT_FORCE
from analysis.signals import SIDES, Recording, Side, Span
from analysis.tasks import Task
from analysis.tasks.declaration import Activity

__all__ = ["Exclusion", "analyze"]

BURST_DETECTORS: dict[str, Callable[..., tuple[Span, ...]]] = {
    "fm-aled": fm_aled.detect_bursts,
    "double-threshold": double_threshold.detect_bursts,
}

_BLOCKING_NEEDS = {
    "rate": "The file has no time column and states no sampling rate. Enter the rate in Hz.",
    "channels": f"No channel is marked as {ANY_QUANTITY}. Say which channel is which.",
}


def analyze(
    recording: Recording,
    *,
    task: Task | str,
    step_detector: str = "impact",
    burst_detector: str = "fm-aled",
    exclude: Iterable[Exclusion] = (),
) -> Results:
    """Quality, steps, bursts and every feature that the task supports.

    What `exclude` names is not measured; a channel excluded whole keeps its source, without features.
    Raises `NeedsInputError` where the recording's rate or channels are unknown.
    """
    require_choice("task", task, Task)
    require_choice("step detector", step_detector, STEP_DETECTORS)
    require_choice("burst detector", burst_detector, BURST_DETECTORS)
    if blocking := [_BLOCKING_NEEDS[need] for need in recording.needs if need in _BLOCKING_NEEDS]:
        raise NeedsInputError(" ".join(blocking), recording.needs)

    exclusions = tuple(exclude)
    require_within(exclusions, recording)

    recording = _without_stray_strikes(recording)
    segmented, left_out = _segment(recording, Task(task), exclusions, step_detector, burst_detector)
    sensors = [*segmented.sensors, *left_out]
    sensors.sort(key=lambda sensor: (list(SENSOR_KINDS).index(sensor.source.kind), min(sensor.source.indices)))
    duration_s = max(sensor.duration_s for sensor in sensors)
    sources, notes = _measure(segmented, sensors)
    methods = sorted({steps.method for steps in segmented.steps.values()})
    if FROM_BURSTS in methods:
        notes.append("No accelerometer or event marks the steps, so heel strikes are estimated from the calf's bursts.")
    if segmented.task.activity == Activity.GAIT and (repeated := repeated_without_side(sensors)):
        notes.append(
            f"A muscle or place occurs more than once without a side ({', '.join(repeated)}). Sensors without a side "
            "may thus be on either leg, and get no heel strikes. Give each its side in the channel map, or begin its "
            "name in the file with Left or Right."
        )
    if "unit" in recording.needs:
        notes.append("The file does not state every unit, so some amplitudes are left out. Enter the unit to get them.")
    return Results(
        task=segmented.task,
        duration_s=duration_s,
        sources=tuple(sources),
        heel_strikes_s={side: _times(segmented.steps.get(side)) for side in SIDES},
        heel_strikes_unknown_side_s=_times(segmented.steps.get(None)),
        heel_strike_method=", ".join(methods) or None,
        findings=check_recording(segmented, duration_s=duration_s, measured=kinds_measured_in(segmented.task)),
        warnings=tuple(dict.fromkeys((*recording.warnings, *notes))),
        simulated=recording.simulated,
        family_versions=current_versions(segmented.task.declared.families),
    )


def _without_stray_strikes(recording: Recording) -> Recording:
    """Marks on another clock, or in another unit, would pass for steps and hide the evidence of the muscles."""
    end_s = max(channel.duration_s or 0 for channel in recording.channels)
    events = tuple(each for each in recording.events if each.kind != "heel_strike" or 0 <= each.time_s <= end_s)
    if not (stray := len(recording.events) - len(events)):
        return recording
    warning = f"{stray} of the file's heel strikes lie outside the recorded time and are left out."
    return replace(recording, events=events, warnings=(*recording.warnings, warning))


def _segment(
    recording: Recording, task: Task, exclusions: Sequence[Exclusion], step_detector: str, burst_detector: str
) -> tuple[Segmented, list[Sensor]]:
    """What is to be measured, and the sensors that are excluded whole."""
    left_out: list[Sensor] = []

    def kept(sensors: Iterable[Sensor], steps: Mapping[Side | None, Steps]) -> Iterator[Sensor]:
        for sensor in sensors:
            spans, leg = excluded_spans(exclusions, sensor), steps.get(sensor.source.side)
            if spans == (Span(0, sensor.duration_s),):
                left_out.append(noted(sensor, spans))
            else:
                yield checked(sensor, task=task, excluded=spans, heel_strikes_s=leg.heel_strikes_s if leg else None)

    given = {kind: sensors_of(recording, kind) for kind in SENSOR_KINDS.values()}
    sideless_are_one_leg = not repeated_without_side([*given[ACCELEROMETER], *given[FOOT_FORCE], *given[EMG]])

    def of_single_legs(steps: Mapping[Side | None, Steps]) -> dict[Side | None, Steps]:
        return {leg: found for leg, found in steps.items() if leg or sideless_are_one_leg}

    moving = [sensor for kind, sensors in given.items() if kind != EMG for sensor in kept(sensors, {})]
    accelerometers, insoles = ([each for each in moving if each.kind == kind] for kind in (ACCELEROMETER, FOOT_FORCE))
    wants_steps = task.activity == Activity.GAIT and any("steps" in family.segments for family in families_of(task))
    legs = (*SIDES, None) if wants_steps else ()
    events = events_outside(exclusions, recording.events)
    # Steps that owe nothing to EMG come first, since they show where a muscle should have worked.
    steps = (
        measured_steps(accelerometers=accelerometers, insoles=insoles, events=events, detector=step_detector)
        if wants_steps
        else {}
    )
    detect = BURST_DETECTORS[burst_detector]
    muscles = [_with_bursts(muscle, detect) for muscle in kept(given[EMG], of_single_legs(steps))]
    from_calf = partial(find_steps, accelerometers=(), events=(), muscles=muscles)
    steps = {leg: found for leg in legs if (found := steps.get(leg) or from_calf(leg))}
    # Steps of an unknown leg time no muscle, but still show that there was a walk.
    doubt = why_not_walking(steps, accelerometers=accelerometers, muscles=muscles) if legs else None
    return Segmented(task=task, sensors=[*muscles, *moving], steps=of_single_legs(steps), not_walking=doubt), left_out


def _with_bursts(muscle: Sensor, detect: Callable[..., tuple[Span, ...]]) -> Sensor:
    return replace(muscle, source=replace(muscle.source, bursts=detect(muscle.samples, rate_hz=muscle.rate_hz)))


def _measure(segmented: Segmented, sensors: Sequence[Sensor]) -> tuple[list[Source], list[str]]:
    def identity(source: Source) -> tuple[object, ...]:
        return source.kind, source.indices, source.name

    sources = {identity(sensor.source): sensor.source for sensor in sensors}
    notes: list[str] = []
    for family in families_of(segmented.task):
        for measurement in family.measure(segmented):
            key = identity(measurement.source)
            sources[key], new_notes = measurement.add_to(sources.get(key, measurement.source))
            notes += new_notes
    for sensor in segmented.sensors:
        if not (source := sources[identity(sensor.source)]).features:
            sources[identity(source)] = replace(source, not_measured=_why_not_measured(sensor, segmented.task))
    return list(sources.values()), notes


def _why_not_measured(sensor: Sensor, task: Task) -> str | None:
    """Of a sensor without features. In a walk it may still have timed the steps."""
    used = kinds_measured_in(task)
    if sensor.kind not in used:
        from_what = one_of((kind.quantity for kind in used), "and")
        return f"{task.label} is measured from {from_what}. The {sensor.kind.quantity} is checked and shown only."
    if sensor.source.place in LEG_PLACEMENTS:
        return None
    return "Steps are timed by a sensor on the foot, ankle or shank. If this one sat there, say so in the channel map."


def _times(steps: Steps | None) -> tuple[float, ...]:
    return tuple(steps.heel_strikes_s.round(5).tolist()) if steps else ()
