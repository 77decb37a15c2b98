"""The table of all features."""

from collections.abc import Callable, Mapping
from typing import Any

from django.http import HttpRequest

from emgweb.reports.comparison import ComparedFeature, Comparison
from frontend.parts.computed_listing import ComputedListing
from frontend.parts.listing import ListColumn, Listing

_SORTS: Mapping[str, Callable[[ComparedFeature], Any]] = {
    "feature": lambda row: (row.feature.label.casefold(), row.where),
    "first": lambda row: row.difference.first.median,
    "second": lambda row: row.difference.second.median,
    "effect": lambda row: row.difference.effect,
    "p": lambda row: row.difference.p,
    "adjusted": lambda row: row.difference.p_adjusted,
}


def feature_listing(request: HttpRequest, comparison: Comparison, first: str, second: str) -> Listing:
    figures = {"first": first, "second": second, "effect": "Effect size", "p": "p", "adjusted": "Corrected p"}
    columns = (
        ListColumn("Feature", "feature"),
        *(ListColumn(label, field, numeric=True) for field, label in figures.items()),
    )
    return ComputedListing(request, "features", comparison.features, columns, "p", _SORTS, _text)


def _text(row: ComparedFeature) -> str:
    return f"{row.feature.label} {row.feature.name} {row.where}"
