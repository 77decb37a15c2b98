"""Each leg's heel strikes, from the best evidence that the recording holds."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from analysis.grouping import Sensor
from analysis.segmentation.heel_strikes import detect_heel_strikes
from analysis.segmentation.rms_peaks import detect_rms_peaks
from analysis.segmentation.stances import Stances, detect_stances
from analysis.signals import SIDES, Event, Floats, Side

STEP_DETECTORS: dict[str, Callable[[Sensor], Floats]] = {
    "impact": lambda foot: detect_heel_strikes(foot.samples, rate_hz=foot.rate_hz),
    # The paper's vertical axis is z, the last.
    "rms-peaks": lambda foot: detect_rms_peaks(foot.samples[:, -1], rate_hz=foot.rate_hz),
}

FROM_FORCE = "force"
FROM_BURSTS = "bursts"
FEWEST_STEPS = 3
"""Of one leg, for anything to be measured."""

LEG_PLACEMENTS = ("foot", "ankle", "shank")
_CALF_MUSCLES = ("soleus", "gastrocnemius_medialis", "gastrocnemius", "gastrocnemius_lateralis")
_CALF_SILENT_AT = 0.52
"""The share of a stride after which the calf falls silent: at the end of push-off, as the other heel lands."""


@dataclass(frozen=True, eq=False)
class Steps:
    heel_strikes_s: Floats
    method: str
    """A step detector's name, `force` for an insole's, `events` for the file's own, or `bursts` for the calf's."""
    stances: Stances | None = None
    """Of an insole, which also shows the turns that keep the pace."""


def find_steps(
    side: Side | None,
    *,
    accelerometers: Sequence[Sensor],
    events: Sequence[Event],
    muscles: Sequence[Sensor],
    insoles: Sequence[Sensor] = (),
    detector: str = "impact",
) -> Steps | None:
    """A foot's insole if it shows steps, else its accelerometer, else the file's events, else the calf's bursts."""

    def candidates() -> Iterator[Steps]:
        for insole in _at(insoles, LEG_PLACEMENTS, side):
            stances = detect_stances(insole.samples, rate_hz=insole.rate_hz)
            if len(stances.strikes_s) >= FEWEST_STEPS:
                yield Steps(stances.strikes_s, FROM_FORCE, stances)
        for foot in _at(accelerometers, LEG_PLACEMENTS, side):
            yield Steps(STEP_DETECTORS[detector](foot), detector)
        marked = [event.time_s for event in events if event.kind == "heel_strike" and event.side == side]
        yield Steps(np.unique(marked), "events")
        for calf in _at(muscles, _CALF_MUSCLES, side):
            yield Steps(_from_calf_bursts(calf), FROM_BURSTS)

    return next((steps for steps in candidates() if len(steps.heel_strikes_s)), None)


def measured_steps(
    *, accelerometers: Sequence[Sensor], insoles: Sequence[Sensor], events: Sequence[Event], detector: str
) -> dict[Side | None, Steps]:
    """Each leg's steps that owe nothing to EMG.

    Insoles time a step best. They give way to a detector that was chosen for the accelerometers, and to a source that
    has both feet where they have one, since step times need both from the same.
    """

    def by_leg(insoles: Sequence[Sensor]) -> dict[Side | None, Steps]:
        find = partial(find_steps, accelerometers=accelerometers, events=events, muscles=(), detector=detector)
        return {leg: found for leg in (*SIDES, None) if (found := find(leg, insoles=insoles))}

    def has_both_alike(steps: dict[Side | None, Steps]) -> bool:
        return all(side in steps for side in SIDES) and steps["left"].method == steps["right"].method

    best = by_leg(insoles)
    if not insoles or (has_both_alike(best) and detector == "impact"):
        return best
    others = by_leg(())
    return best | others if has_both_alike(others) or detector != "impact" else best


def repeated_without_side(sensors: Sequence[Sensor]) -> list[str]:
    """The names of sensors that share a muscle or a part of the leg and have no side: they may be on both legs."""
    sideless = [
        source
        for source in (sensor.source for sensor in sensors)
        if source.side is None and source.place and (source.kind == "emg" or source.place in LEG_PLACEMENTS)
    ]
    counts = Counter((source.kind, source.place) for source in sideless)
    return [source.name for source in sideless if counts[source.kind, source.place] > 1]


def _at(sensors: Sequence[Sensor], places: Sequence[str], side: Side | None) -> list[Sensor]:
    usable = [sensor for sensor in sensors if sensor.source.side == side and sensor.source.usable]
    return [sensor for place in places for sensor in usable if sensor.source.place == place]


def _from_calf_bursts(calf: Sensor) -> Floats:
    bursts = [burst for burst in calf.source.bursts if burst.end_s < calf.duration_s - 0.05]
    if len(bursts) < 3:
        return np.empty(0)
    # Brief bursts in swing are not push-offs.
    typical_s = np.percentile([burst.duration_s for burst in bursts], 75)
    ends_s = np.array([burst.end_s for burst in bursts if burst.duration_s >= typical_s / 2])
    if len(ends_s) < 3:
        return np.empty(0)
    strikes_s = ends_s - _CALF_SILENT_AT * np.median(np.diff(ends_s))
    return strikes_s[strikes_s >= 0]
