"""The table of all features. Its rows are computed, so they are searched and sorted here and not in the database."""

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any, cast

from django.core.paginator import Page, Paginator
from django.http import HttpRequest

from emgweb.studies.comparison import ComparedFeature, Comparison
from frontend.parts.listing import PAGE_SIZE, Column, Listing

_SORTS: Mapping[str, Callable[[ComparedFeature], Any]] = {
    "feature": lambda row: (row.feature.label.casefold(), row.where),
    "first": lambda row: row.difference.first.median,
    "second": lambda row: row.difference.second.median,
    "effect": lambda row: row.difference.effect,
    "p": lambda row: row.difference.p,
    "adjusted": lambda row: row.difference.p_adjusted,
}


class FeatureListing(Listing):
    @cached_property
    def page(self) -> Page[Any]:
        words, key = self.query.casefold().split(), _SORTS[self.sort.removeprefix("-")]
        rows = [row for row in self.rows if all(word in _text(row) for word in words)]
        ordered = sorted((row for row in rows if key(row) is not None), key=key, reverse=self.sort.startswith("-"))
        ordered += [row for row in rows if key(row) is None]
        return Paginator(ordered, PAGE_SIZE).get_page(self._parameter("page"))


def feature_listing(request: HttpRequest, comparison: Comparison, first: str, second: str) -> Listing:
    figures = {"first": first, "second": second, "effect": "Effect size", "p": "p", "adjusted": "Corrected p"}
    columns = (Column("Feature", "feature"), *(Column(label, field, numeric=True) for field, label in figures.items()))
    return FeatureListing(request, "features", cast(Any, comparison.features), columns, "p")


def _text(row: ComparedFeature) -> str:
    return f"{row.feature.label} {row.feature.name} {row.where}".casefold()
