"""Whether the recording as a whole holds enough for its task."""

from collections.abc import Collection

from analysis.quality.stillness import walking_while_seated
from analysis.results import Finding
from analysis.segmentation.segmented import Segmented
from analysis.segmentation.steps import FEWEST_STEPS
from analysis.sensors.declaration import SensorKind
from analysis.tasks import Task
from analysis.tasks.declaration import Activity

_SHORTEST_S = 1.0
_NEARLY_ENOUGH = 0.9
"""A device's blocks or a nurse's stopwatch cut a task a little short, which changes no measure."""
_ADVISED_STEPS = 5
_LONGEST_TEST_S = 300


def check_recording(
    recording: Segmented, *, duration_s: float, measured: Collection[SensorKind]
) -> tuple[Finding, ...]:
    """A sound sensor of a kind that the task does not measure cannot make up for those that it does."""
    wanted = [sensor for sensor in recording.sensors if sensor.kind in measured] or recording.sensors
    findings = [_too_short(recording.task, duration_s), walking_while_seated(recording)]
    if not any(sensor.source.usable for sensor in wanted):
        message = "No sensor has a usable signal. Follow the advice given for each channel, then repeat."
        findings.append(Finding("no_usable_sensor", "fail", message))
    elif recording.not_walking:
        findings.append(_not_a_walk(recording.not_walking, duration_s))
    elif recording.task.activity == Activity.GAIT:
        findings.append(_too_few_steps(recording))
    return tuple(filter(None, findings))


def _too_short(task: Task, duration_s: float) -> Finding | None:
    advised_s = task.declared.shortest_s
    if round(duration_s, 1) >= max(_SHORTEST_S, _NEARLY_ENOUGH * advised_s):
        return None
    message = f"At {duration_s:.2g} s the recording is too short for this task. Repeat it for {advised_s} s or more."
    return Finding("too_short", "fail" if round(duration_s, 1) < _SHORTEST_S else "warn", message)


def _not_a_walk(why: str, duration_s: float) -> Finding:
    """A recording longer than any test may be of daily life, in which other activity rightly outweighs the walking."""
    message = (
        f"{why} No step or stride is measured. Is the task really a walk? If so, check each sensor's side and place, "
        "and exclude any that is at fault."
    )
    return Finding("not_a_walk", "warn" if duration_s > _LONGEST_TEST_S else "fail", message)


def _too_few_steps(recording: Segmented) -> Finding | None:
    """Counted on the leg that shows most. Where a leg has no heel strikes, bursts stand in, as they do for features."""
    counts = [len(steps.heel_strikes_s) for steps in recording.steps.values()]
    muscles = [muscle.source for muscle in recording.muscles if muscle.source.usable]
    counts += [len(muscle.bursts) for muscle in muscles if muscle.side not in recording.steps]
    if (count := max(counts, default=0)) >= _ADVISED_STEPS:
        return None
    message = (
        f"Too few steps were found: {count} of one leg, where {_ADVISED_STEPS} or more are needed. "
        "Check that the task is a walk and where the sensors sit, or repeat with a longer walk."
    )
    return Finding("too_few_steps", "fail" if count < FEWEST_STEPS else "warn", message)
