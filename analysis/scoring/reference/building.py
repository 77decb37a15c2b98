"""Fitting a reference model."""

from collections.abc import Sequence
from dataclasses import replace

from analysis.errors import InputError
from analysis.scoring.cohort.cases import CONTROL, Case
from analysis.scoring.cohort.ranges import ranges_of
from analysis.scoring.model.sharing import shareable
from analysis.scoring.model.trained import Model
from analysis.scoring.reference import Reference
from analysis.scoring.training import train


def build(reference: Reference, cases: Sequence[Case], *, threads: int = 1) -> Model:
    """From the groups `pd` and `control`. Its report tells how it scores any other group among the cases."""
    if any(case.results.simulated for case in cases):
        raise InputError("A reference model carries the credit of real recordings, and some of these are simulated.")
    model = train(cases, tasks=reference.tasks, threads=threads)
    left_out = {each["id"] for each in model.report["left_out"]}
    controls = [case for case in cases if case.group == CONTROL and case.id not in left_out]
    ranges = ranges_of(sorted(controls, key=lambda case: case.id), model.family_versions.keys())
    return replace(shareable(model), credit=reference.credit, control_ranges=ranges)
