"""The overview's tables by site."""

from collections.abc import Callable, Sequence
from operator import attrgetter
from typing import Any

from django.http import HttpRequest

from emgweb.reports.summary import SiteCounts, Summary
from frontend.parts.computed_listing import ComputedListing
from frontend.parts.listing import ListColumn, Listing
from frontend.templatetags.display import group_name

Sorted = tuple[ListColumn, Callable[[SiteCounts], Any]]

_OUTCOMES = {
    "passed": "Passed",
    "warned": "Check",
    "unusable": "Unusable",
    "failed": "Failed",
    "needs_input": "Needs input",
    "pending": "Under way",
}


def enrolment_listing(request: HttpRequest, summary: Summary) -> Listing:
    columns = [_count("Subjects", "subjects"), *map(_group, summary.total.groups), _count("Visits", "sessions")]
    return _by_site(request, "enrolment", summary, columns)


def quality_listing(request: HttpRequest, summary: Summary) -> Listing:
    usable = (ListColumn("Usable", "usable"), attrgetter("quality.usable_share"))
    outcomes = (_count(label, f"quality.{name}") for name, label in _OUTCOMES.items())
    return _by_site(request, "quality", summary, [usable, _count("Recordings", "recordings"), *outcomes])


def _count(label: str, path: str) -> Sorted:
    return ListColumn(label, path.rpartition(".")[2], numeric=True), attrgetter(path)


def _group(group: str) -> Sorted:
    return ListColumn(group_name(group), f"group-{group}", numeric=True), lambda site: site.groups[group]


def _by_site(request: HttpRequest, name: str, summary: Summary, figures: Sequence[Sorted]) -> Listing:
    both: list[Sorted] = [(ListColumn("Site", "site"), lambda site: site.name.casefold()), *figures]
    columns, sorts = [column for column, _ in both], {str(column.field): key for column, key in both}
    return ComputedListing(request, name, summary.sites, columns, "site", sorts, attrgetter("name"))
