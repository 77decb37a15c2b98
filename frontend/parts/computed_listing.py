"""A list whose rows are computed, and so are searched and sorted here and not in the database."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.core.paginator import Page, Paginator

from frontend.parts.listing import PAGE_SIZE, Listing


@dataclass(frozen=True)
class ComputedListing(Listing):
    rows: Sequence[Any]  # type: ignore[assignment]
    sorts: Mapping[str, Callable[[Any], Any]]
    """A row's value in each column's field. Rows without one come last, and equal ones keep their order."""
    text: Callable[[Any], str]
    """What a search looks through."""

    @cached_property
    def page(self) -> Page[Any]:
        words, key = self.query.casefold().split(), self.sorts[self.sort.removeprefix("-")]
        rows = [row for row in self.rows if all(word in self.text(row).casefold() for word in words)]
        ordered = sorted((row for row in rows if key(row) is not None), key=key, reverse=self.sort.startswith("-"))
        ordered += [row for row in rows if key(row) is None]
        return Paginator(ordered, PAGE_SIZE).get_page(self._parameter("page"))
