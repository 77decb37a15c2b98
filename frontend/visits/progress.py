"""How a visit's recordings stand, and what to do about each."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.core.paginator import Page
from django.db.models import QuerySet
from django.http import HttpRequest

from analysis.results import Results, Verdict
from emgweb.jobs.models import Status
from emgweb.recordings.models import BULKY, Recording
from emgweb.recordings.proposed_parts import proposed_parts
from emgweb.recordings.stored import outline_of
from emgweb.reports.checklist import Outcome
from emgweb.studies.models import TASK_CHOICES, Session
from emgweb.studies.protocol import tasks_of
from frontend.mapping.prompts import unknowns
from frontend.parts.listing import ListColumn, Listing
from frontend.recordings.twins import twins_of

COLUMNS = (
    ListColumn("Recording", "created_at"),
    ListColumn("Quality", "analysis__verdict"),
    ListColumn("Task", "task", searched=True, labels=TASK_CHOICES, also_searched="own_task__name"),
)


@dataclass(frozen=True)
class Advice:
    verdict: Verdict
    message: str
    sensors: Sequence[str]
    """Empty if it is about the whole recording."""


def advice_on(results: Results) -> list[Advice]:
    """Each finding once, however many sensors share it, and the gravest first."""
    sensors: dict[tuple[Verdict, str], list[str]] = {(each.verdict, each.message): [] for each in results.findings}
    for source in results.sources:
        for finding in source.findings:
            sensors.setdefault((finding.verdict, finding.message), []).append(source.name)
    advice = [Advice(verdict, message, names) for (verdict, message), names in sensors.items()]
    return sorted(advice, key=lambda each: each.verdict != "fail")


class VisitListing(Listing):
    @cached_property
    def page(self) -> Page[Any]:
        page = super().page
        for row in page:
            if row.analysis and row.analysis.status == Status.DONE:
                with outline_of(row.analysis) as outline:
                    row.advice, row.unknowns = advice_on(outline.results), unknowns(row.analysis)
                    row.duration_s = outline.results.duration_s
        return page


def visit_listing(request: HttpRequest, session: Session, rows: QuerySet[Recording]) -> Listing:
    rows = rows.select_related("analysis", "own_task").defer(*(f"analysis__{column}" for column in BULKY))
    listing = VisitListing(request, "recordings", rows, COLUMNS, "-created_at")
    twins = twins_of(request, session, listing.page)
    tasks = tasks_of(session.site.study).values()
    for row in listing.page:
        row.twin = twins.get(row.pk)
        if not row.whole_id and row.analysis and row.analysis.status == Status.DONE:
            row.marked_tasks = len({part.task for part in proposed_parts(row.analysis, tasks) if part.task})
    return listing


def digest(found: Sequence[Outcome]) -> str:
    """Differs whenever the page would, so that it is not redrawn under the user's hands for nothing."""
    return hashlib.sha256(repr(found).encode()).hexdigest()[:16]


def is_changing(found: Sequence[Outcome]) -> bool:
    return any(status in (Status.QUEUED, Status.RUNNING) for _, status, _ in found)
