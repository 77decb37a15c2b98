"""Pages of a list: by number, or with `updated_since` by key, so that a change between two pages hides no row."""

from datetime import datetime
from typing import Any

from django.core import exceptions as django
from django.db.models import QuerySet
from django.utils import timezone
from rest_framework import serializers
from rest_framework.pagination import PageNumberPagination
from rest_framework.request import Request
from rest_framework.utils.urls import remove_query_param, replace_query_param

from emgweb.api.updates import updated_since


class _MomentField(serializers.DateTimeField):
    def enforce_timezone(self, value: datetime) -> datetime:
        if timezone.is_naive(value):
            raise serializers.ValidationError("Add Z or the offset from UTC, with a plus sign written as %2B.")
        return super().enforce_timezone(value)


class _PollQuery(serializers.Serializer):
    updated_since = _MomentField()
    after = serializers.CharField(required=False)


class Paging(PageNumberPagination):
    """A view whose model has no `updated_at` names another time in `updated_field`."""

    page_size = 50
    page_size_query_param = "page_size"
    max_page_size = 500
    last_key: object = None

    def paginate_queryset(self, queryset: Any, request: Request, view: Any = None) -> list[Any] | None:
        if "updated_since" not in request.query_params:
            return super().paginate_queryset(queryset, request, view)
        query = _PollQuery(data=request.query_params)
        query.is_valid(raise_exception=True)
        field = getattr(view, "updated_field", "updated_at")
        changed = updated_since(queryset, query.validated_data["updated_since"], field=field)
        rows = super().paginate_queryset(_after(changed, query.validated_data.get("after")), request, view)
        self.last_key = rows[-1].pk if rows else None
        return rows

    def get_next_link(self) -> str | None:
        link = super().get_next_link()
        if link and self.last_key:
            return replace_query_param(remove_query_param(link, "page"), "after", str(self.last_key))
        return link

    def get_schema_operation_parameters(self, view: Any) -> list[dict[str, Any]]:
        since = "Only what was added or changed at or after this time. Follow `next` for the other pages."
        after = "With `updated_since`, the id after which the page begins. `next` sets it."
        return [
            *super().get_schema_operation_parameters(view),
            _parameter("updated_since", since, format="date-time"),
            _parameter("after", after),
        ]


def _after(rows: QuerySet, key: str | None) -> QuerySet:
    try:
        return (rows.filter(pk__gt=key) if key else rows).order_by("pk")
    except (django.ValidationError, ValueError):
        raise serializers.ValidationError({"after": "Give the id of a row, as `next` does."}) from None


def _parameter(name: str, description: str, **schema: str) -> dict[str, Any]:
    return {"name": name, "in": "query", "description": description, "schema": {"type": "string", **schema}}
