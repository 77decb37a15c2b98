"""A name that a route does not know is refused. Ignored, a misspelt filter or field would pass for one that worked."""

from collections.abc import Collection, Iterable, Mapping
from difflib import get_close_matches
from typing import Any

from django.db.models import QuerySet
from django_filters.rest_framework import DjangoFilterBackend
from rest_framework import serializers
from rest_framework.fields import empty
from rest_framework.request import Request
from rest_framework.settings import api_settings


def checked(form: serializers.Serializer, *, ignoring: Collection[str] = ()) -> serializers.Serializer:
    """Readies a serializer that was given data. Read-only names pass, so that a record can be sent back as it came."""
    if isinstance(form.initial_data, Mapping):
        refuse_unknown(form.initial_data, [*form.fields, *ignoring])
    for field in form.fields.values():
        # DRF takes a form for a browser's, in which an absent box is unticked. That would unblind a study.
        field.default_empty_html = empty
    return form


class KnownFilters(DjangoFilterBackend):
    """A view names its other query parameters in `more_parameters`."""

    def filter_queryset(self, request: Request, queryset: QuerySet, view: Any) -> QuerySet:
        if request.query_params:
            refuse_unknown(request.query_params, [*_filter_names(view), *_other_names(view)])
        return super().filter_queryset(request, queryset, view)


def _filter_names(view: Any) -> Iterable[str]:
    for name, each in getattr(getattr(view, "filterset_class", None), "base_filters", {}).items():
        suffixes = getattr(each.field_class.widget, "suffixes", None)
        yield from [f"{name}_{suffix}" for suffix in suffixes] if suffixes else [name]


def _other_names(view: Any) -> list[str]:
    paging = [each["name"] for each in view.paginator.get_schema_operation_parameters(view)]
    return [*paging, *getattr(view, "more_parameters", ()), api_settings.URL_FORMAT_OVERRIDE]


def refuse_unknown(sent: Iterable[str], known: Collection[str]) -> None:
    if unknown := [name for name in sent if name not in known]:
        raise serializers.ValidationError({name[:100]: [_advice(name[:100], known)] for name in unknown[:10]})


def _advice(name: str, known: Collection[str]) -> str:
    near = get_close_matches(name, known, n=1)
    return "This route knows no such name." + (f" Did you mean {near[0]}?" if near else "")
