"""What the motor index tells of simulated patients, all of whom respond to a dose and wear off."""

from analysis.pipeline import analyze
from analysis.scoring import Case, MotorIndex
from analysis.scoring.motor_index.response import Outcome, Point, effect_of
from analysis.simulation import simulate
from validation import Table

SEEDS = range(12)
_HOURS = (2, 3, 4)


def run() -> Table:
    courses = [[_visit(seed, hours) for hours in (None, *_HOURS)] for seed in SEEDS]
    index = MotorIndex.fit(case for course in courses for case in course)
    least = index.least_change
    falls = rises = improves = wears_off = 0
    for course in courses:
        off, *on = (value for case in course if (value := index.read([case.results]).index) is not None)
        effect = effect_of([off], [Point(*each) for each in zip(_HOURS, on, strict=True)], least_change=least)
        assert effect
        falls += on[0] < off
        rises += on[-1] > on[0]
        improves += effect.outcome == Outcome.IMPROVED
        wears_off += effect.wearing_off is not None
    told = ("Lower at 2 h", "Higher again at 4 h", "Clear improvement", "Clear wearing-off")
    counts = map(str, (falls, rises, improves, wears_off))
    return [
        ("Simulated patients", "Inputs", "Variance held", *told),
        (str(len(courses)), str(len(index.terms)), f"{index.explained_variance:.0%}", *counts),
    ]


def _visit(seed: int, hours: int | None) -> Case:
    recording = simulate(group="pd", task="elbow_hold", seed=seed, hours_since_dose=hours).recording
    results = analyze(recording, task="elbow_hold")
    return Case(id=f"{seed}/{hours}", subject=str(seed), group="pd", session=str(hours), results=results)
