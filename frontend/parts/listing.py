"""A table with search, sorting and paging. Its template extends parts/list.html."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from operator import or_
from typing import Any

from django.core.paginator import Page, Paginator
from django.db.models import Count, F, OuterRef, Q, QuerySet, Subquery
from django.db.models.functions import Coalesce
from django.db.models.lookups import IsNull
from django.http import HttpRequest

from frontend.parts.searching import matching

PAGE_SIZE = 25
_MOST_WORDS = 8


@dataclass(frozen=True)
class ListColumn:
    label: str
    field: str | None = None
    """What it sorts by. Only a column's field can be asked for, so an address cannot sort by what is not shown."""
    searched: bool = False
    numeric: bool = False
    labels: Iterable[tuple[str, Any]] = ()
    """Stored values and the words shown for them, so that a search finds what the reader sees."""
    also_searched: str | None = None
    """A field that is shown in place of `field` where it has a value."""
    then: str | None = None
    """What orders equal values, where an index holds the two in this order. No row may lack the column's value."""


def number_of(children: QuerySet[Any], *, by: str) -> Coalesce:
    """For a column that counts each row's children. Unlike a join, it is worked out only for the rows shown."""
    own = children.filter(**{by: OuterRef("pk")}).order_by().values(by)
    return Coalesce(Subquery(own.annotate(n=Count("*")).values("n")), 0)


@dataclass(frozen=True)
class Heading:
    column: ListColumn
    url: str | None
    direction: str | None


@dataclass(frozen=True)
class Listing:
    request: HttpRequest
    name: str
    """Sets its parameters in the address, and its ids, apart from those of another list on the page."""
    rows: QuerySet[Any]
    columns: Sequence[ListColumn]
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
            found = (matching(rows.model, str(each.field), word, each.labels) for each in self.columns if each.searched)
            also = (matching(rows.model, each.also_searched, word, ()) for each in self.columns if each.also_searched)
            rows = rows.filter(reduce(or_, (*found, *also), Q()))
        rows = rows.order_by(*self._order(), "pk")
        page = self._paginator(rows).get_page(self._parameter("page"))
        if self.sort != self.default_sort and page.has_other_pages():
            # Perhaps no index holds this order. Sort the keys alone, and join the rest to those of this page.
            keys = rows.values("pk")
            if self._then:  # An inner join, or the index of a related table could not be read in order.
                keys = keys.filter(**{f"{self._then.removeprefix('-')}__isnull": False})
            page.object_list = rows.filter(pk__in=keys[page.start_index() - 1 : page.end_index()])
        return page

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

    @property
    def _then(self) -> str | None:
        """Reversed with the column, so that the same index serves."""
        then = next((each.then for each in self.columns if each.field == self.sort.removeprefix("-")), None)
        return f"-{then}".removeprefix("--") if then and self.sort.startswith("-") else then

    def _paginator(self, rows: QuerySet[Any]) -> Paginator:
        return Paginator(rows, PAGE_SIZE)

    def _order(self) -> list[Any]:
        """Empty values last. Said without NULLS LAST, which would keep PostgreSQL from reading an index in order."""
        if self._then:
            return [self.sort, self._then]
        name = self.sort.removeprefix("-")
        return [self.sort] if _never_empty(self.rows.model, name) else [IsNull(F(name), True), self.sort]

    def _parameter(self, key: str) -> str:
        return self.request.GET.get(f"{self.name}-{key}", "")

    def _url(self, **changes: object) -> str:
        parameters = self.request.GET.copy()
        for key, value in changes.items():
            parameters[f"{self.name}-{key}"] = str(value)
        return f"?{parameters.urlencode()}"


class UncountedListing(Listing):
    """For rows that are costly to find. It counts ten pages ahead, and then says that there are more."""

    @property
    def more_than(self) -> int | None:
        return self._horizon if self.page.paginator.count > self._horizon else None

    @property
    def _horizon(self) -> int:
        asked = self._parameter("page")
        return PAGE_SIZE * (9 + (int(asked) if asked.isdecimal() and len(asked) < 7 else 1))

    def _paginator(self, rows: QuerySet[Any]) -> Paginator:
        paginator = super()._paginator(rows)
        vars(paginator)["count"] = rows.order_by().values("pk")[: self._horizon + 1].count()
        return paginator


def _never_empty(model: Any, path: str) -> bool:
    name, _, rest = path.partition("__")
    field = next((field for field in model._meta.fields if field.name == name), None)
    return field is not None and not field.null and (not rest or _never_empty(field.related_model, rest))
