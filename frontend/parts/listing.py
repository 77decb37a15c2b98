"""A table with search, sorting and paging. Its template extends parts/list.html."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from operator import or_
from typing import Any

from django.core.paginator import Page, Paginator
from django.db.models import F, Q, QuerySet
from django.http import HttpRequest

PAGE_SIZE = 25
_MOST_WORDS = 8


@dataclass(frozen=True)
class Column:
    label: str
    field: str | None = None
    """What it sorts by. Only a column's field can be asked for, so an address cannot sort by what is not shown."""
    searched: bool = False
    numeric: bool = False
    labels: Iterable[tuple[str, Any]] = ()
    """Stored values and the words shown for them, so that a search finds what the reader sees."""

    def matching(self, word: str) -> Q:
        keys = [key for key, label in self.labels if word.casefold() in label.casefold()]
        return Q(**{f"{self.field}__icontains": word}) | Q(**{f"{self.field}__in": keys})


@dataclass(frozen=True)
class Heading:
    column: Column
    url: str | None
    direction: str | None


@dataclass(frozen=True)
class Listing:
    request: HttpRequest
    name: str
    """Sets its parameters in the address, and its ids, apart from those of another list on the page."""
    rows: QuerySet[Any]
    columns: Sequence[Column]
    default_sort: str

    @property
    def query(self) -> str:
        return self._parameter("q").replace("\0", "").strip()

    @property
    def sort(self) -> str:
        asked = self._parameter("sort")
        return asked if asked.removeprefix("-") in (column.field for column in self.columns) else self.default_sort

    @cached_property
    def page(self) -> Page[Any]:
        rows = self.rows
        for word in self.query.split()[:_MOST_WORDS]:
            rows = rows.filter(reduce(or_, (column.matching(word) for column in self.columns if column.searched), Q()))
        field = F(self.sort.removeprefix("-"))
        order = field.desc(nulls_last=True) if self.sort.startswith("-") else field.asc(nulls_last=True)
        return Paginator(rows.order_by(order, "pk"), PAGE_SIZE).get_page(self._parameter("page"))

    @property
    def headings(self) -> Iterator[Heading]:
        for column in self.columns:
            direction = {column.field: "ascending", f"-{column.field}": "descending"}.get(self.sort)
            sort = f"-{column.field}" if direction == "ascending" else column.field
            yield Heading(column, self._url(sort=sort, page=1) if column.field else None, direction)

    @property
    def previous_url(self) -> str | None:
        return self._url(page=self.page.number - 1) if self.page.has_previous() else None

    @property
    def next_url(self) -> str | None:
        return self._url(page=self.page.number + 1) if self.page.has_next() else None

    @property
    def kept_by_search(self) -> list[tuple[str, Any]]:
        replaced = (f"{self.name}-q", f"{self.name}-page")
        return [(key, value) for key, value in self.request.GET.items() if key not in replaced]

    def _parameter(self, key: str) -> str:
        return self.request.GET.get(f"{self.name}-{key}", "")

    def _url(self, **changes: object) -> str:
        parameters = self.request.GET.copy()
        for key, value in changes.items():
            parameters[f"{self.name}-{key}"] = str(value)
        return f"?{parameters.urlencode()}"
