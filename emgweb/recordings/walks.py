"""The running SD of β along a free walk, on the clock of the subject's doses."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import ceil

import numpy as np
from django.db.models import QuerySet
from django.db.models.functions import Coalesce

from analysis.results import Results, Source
from analysis.signals import Floats
from analysis.tasks import Task
from emgweb.base.person import Person
from emgweb.jobs.models import Status
from emgweb.recordings.models import BULKY, Analysis, Recording
from emgweb.recordings.stored import outline_of, with_series_of
from emgweb.studies.access import visible
from emgweb.studies.dose_times import doses_of, hours_between, since_dose
from emgweb.studies.models import MedicationDose, Subject

MOST_POINTS = 600


@dataclass(frozen=True)
class Curve:
    source: Source
    times_s: Floats
    running_sd: Floats
    """Points by 3."""


@dataclass(frozen=True)
class DoseMark:
    dose: MedicationDose
    time_s: float
    """From the recording's start, so negative for a dose before it."""


@dataclass(frozen=True)
class Walk:
    recording: Recording
    simulated: bool
    duration_s: float
    curves: Sequence[Curve]
    doses: Sequence[DoseMark]
    """Of any drug, during the walk."""
    counted_from: DoseMark | None
    """The first dose during the walk, or else the last before it."""


def walks_of(subject: Subject, user: Person) -> QuerySet[Recording]:
    """Those that are analysed, newest first."""
    walks = visible(Recording, user).filter(session__subject=subject, task=Task.FREE_WALK, analysis__status=Status.DONE)
    start = Coalesce("started_at", "session__placed_at")
    return walks.select_related("session__subject__site").order_by(start.desc(nulls_last=True), "-created_at")


def walk_of(recording: Recording, *, drug: str | None = None) -> Walk:
    """Of one of `walks_of`. A muscle that failed the quality check has no curve."""
    analysis = Analysis.objects.defer(*BULKY).get(current_for=recording)
    results = with_series_of(analysis, _outlined(analysis))
    curves = [
        Curve(source, decimated(source.series["flp_s"]), decimated(source.series["flp_running_sd"]))
        for source in _measured(results)
    ]
    during: list[DoseMark] = []
    first = None
    if start := recording.started_at or recording.session.started_at:
        doses = list(recording.session.subject.doses.order_by("taken_at", "drug"))
        marks = {dose: DoseMark(dose, 3600 * hours_between(start, dose.taken_at)) for dose in doses}
        during = [mark for mark in marks.values() if 0 <= mark.time_s <= results.duration_s]
        before = since_dose(start, doses, drug=drug)
        counted = doses_of(drug, (mark.dose for mark in during)) or ([before.dose] if before else [])
        first = marks[counted[0]] if counted else None
    return Walk(recording, results.simulated, results.duration_s, curves, during, first)


def muscles_of(recording: Recording) -> set[str | None]:
    """Those that have a curve. None stands for channels that name no muscle."""
    return {source.place for source in _measured(_outlined(Analysis.objects.defer(*BULKY).get(current_for=recording)))}


def decimated(values: Floats) -> Floats:
    """The means of equal runs of rows, at most `MOST_POINTS`. NaN where a run has no value."""
    return run_means(values, ceil(len(values) / MOST_POINTS))


def run_means(values: Floats, step: int) -> Floats:
    """Of the known values among each `step` rows; NaN where there are none."""
    starts, known = np.arange(0, len(values), step), np.isfinite(values)
    counts = np.add.reduceat(known.astype(int), starts)
    return np.add.reduceat(np.where(known, values, 0), starts) / np.where(counts, counts, np.nan)


def _outlined(analysis: Analysis) -> Results:
    """Without the bursts, of which a long walk has very many."""
    with outline_of(analysis) as outline:
        return outline.results


def _measured(results: Results) -> list[Source]:
    return [source for source, name, _ in results.usable_values() if name == "flp_beta1_sd"]
