"""What every route is built on, so that none can forget whose data it serves."""

from datetime import UTC, datetime
from math import isfinite
from typing import Any, ClassVar
from uuid import UUID

from django.db import models
from django.db.backends.base.operations import BaseDatabaseOperations
from django.db.models import QuerySet
from django.utils import timezone
from django_filters import rest_framework as filters
from drf_spectacular.openapi import AutoSchema
from drf_spectacular.utils import OpenApiParameter
from rest_framework import mixins, serializers, viewsets
from rest_framework.permissions import SAFE_METHODS
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.reverse import reverse

from emgweb.api.strictness import checked
from emgweb.audit.viewing import note_viewed
from emgweb.base.record import Record
from emgweb.studies.access import of_study, visible
from emgweb.studies.conflicts import based_on, version_of
from emgweb.studies.editing import save_record


class VisibleRelation(serializers.PrimaryKeyRelatedField):
    """A foreign key to which another site's row looks exactly like one that does not exist."""

    default_error_messages = {"does_not_exist": "There is none with this id."}

    def __init__(self, **kwargs: Any) -> None:
        kwargs.setdefault("pk_field", serializers.UUIDField())
        super().__init__(**kwargs)

    def get_queryset(self) -> QuerySet:
        assert self.queryset is not None
        return visible(self.queryset.model, self.context["request"].user)


class SiteTimeField(serializers.DateTimeField):
    """Leaves a time without an offset as it is, for `save_record` to read in the site's zone."""

    def to_internal_value(self, value: Any) -> datetime:
        if isinstance(value, str) and ":" not in value:  # Midnight would give a wrong time since dose.
            raise serializers.ValidationError("Give a date and a time, such as 2025-03-04T14:30.")
        return super().to_internal_value(value)

    def enforce_timezone(self, value: datetime) -> datetime:
        if not 1900 <= value.year <= 2200:
            raise serializers.ValidationError("The year must lie between 1900 and 2200.")
        return value if timezone.is_naive(value) else super().enforce_timezone(value)


class FiniteField(serializers.FloatField):
    def to_internal_value(self, data: Any) -> float:
        if not isfinite(value := super().to_internal_value(data)):
            self.fail("invalid")
        return value


class RecordSerializer(serializers.ModelSerializer):
    serializer_related_field = VisibleRelation
    serializer_field_mapping = serializers.ModelSerializer.serializer_field_mapping | {
        models.DateTimeField: SiteTimeField,
        models.FloatField: FiniteField,
    }

    def build_standard_field(self, field_name: str, model_field: models.Field) -> tuple[Any, dict[str, Any]]:
        """SQLite takes larger integers than PostgreSQL. The API states the smaller limits on both."""
        field_class, options = super().build_standard_field(field_name, model_field)
        limits = BaseDatabaseOperations.integer_field_ranges.get(model_field.get_internal_type())
        if limits and "max_value" in options:
            options["max_value"] = min(options["max_value"], limits[1])
        return field_class, options

    def get_validators(self) -> list[Any]:
        return []  # `save_record` checks uniqueness, after it has checked the user's right.

    def create(self, validated_data: dict[str, Any]) -> Record:
        return self.update(self.Meta.model(), validated_data)  # type: ignore[misc]

    def update(self, instance: Record, validated_data: dict[str, Any]) -> Record:
        for name, value in validated_data.items():
            setattr(instance, name, value)
        return self.store(instance)

    def store(self, record: Any) -> Record:
        return save_record(record, by=self.context["request"].user)


def validated(kind: type[serializers.Serializer], request: Request) -> dict[str, Any]:
    """The request's body, or the query of one that only reads, as this serializer takes it; or a 400."""
    sent, others = (request.query_params, ["format"]) if request.method in SAFE_METHODS else (request.data, [])
    form = checked(kind(data=sent, context={"request": request}), ignoring=others)
    form.is_valid(raise_exception=True)
    return form.validated_data


class PeriodFilter(filters.IsoDateTimeFromToRangeFilter):
    """PostgreSQL refuses some offsets that ISO 8601 allows, so the bounds go to it in UTC."""

    def filter(self, rows: QuerySet, period: slice | None) -> QuerySet:
        try:
            bounds = [moment and moment.astimezone(UTC) for moment in (period.start, period.stop)] if period else None
        except OverflowError:
            raise serializers.ValidationError("A time lies outside the calendar.") from None
        return super().filter(rows, bounds and slice(*bounds))


class RecordFilter(filters.FilterSet):
    """Filter by id with `UUIDFilter`: django-filter's own would tell whether another site has such a row."""


class SitesStudyFilter(filters.UUIDFilter):
    """The study of the row's site."""

    def filter(self, rows: QuerySet, study: UUID | None) -> QuerySet:
        return of_study(rows, study) if study else rows


class OfStudyFilter(RecordFilter):
    study = filters.UUIDFilter()


class _VersionedSchema(AutoSchema):
    def get_override_parameters(self) -> list[Any]:
        etag = OpenApiParameter("ETag", location="header", response=[200], description="The record's version.")
        if_match = OpenApiParameter("If-Match", location="header", description="The `ETag` that the change rests on.")
        by_action = {"retrieve": [etag], "update": [etag, if_match], "partial_update": [etag, if_match]}
        return by_action.get(getattr(self.view, "action", ""), [])


class ReadableViewSet(mixins.ListModelMixin, mixins.RetrieveModelMixin, viewsets.GenericViewSet):
    model: ClassVar[type[Record]]
    lookup_url_kwarg = "id"
    lookup_value_converter = "uuid"
    schema = _VersionedSchema()
    found: Record | None = None
    downloads: ClassVar[tuple[str, ...]] = ()
    """The actions that answer with a file, whatever `Accept` says."""

    def get_queryset(self) -> QuerySet:
        if getattr(self, "swagger_fake_view", False):
            return self.model._default_manager.none()
        return visible(self.model, self.request.user)

    def get_serializer(self, *args: Any, **options: Any) -> Any:
        serializer: Any = super().get_serializer(*args, **options)
        return checked(serializer) if "data" in options else serializer

    def get_object(self) -> Any:
        record = self.found = super().get_object()
        note_viewed(self.request, [record])
        version = self.request.headers.get("If-Match", "*")
        if self.request.method in ("PUT", "PATCH") and version != "*":
            based_on(record, version)
        return record

    def paginate_queryset(self, queryset: Any) -> Any:
        page = super().paginate_queryset(queryset)
        note_viewed(self.request, page or [], listed=True)
        return page

    def located(self, record: Record, status: int) -> Response:
        """The record, with its address in `Location`."""
        location = reverse(f"api:{self.basename}-detail", [record.pk], request=self.request)
        return Response(self.get_serializer(record).data, status, headers={"Location": location})

    def perform_content_negotiation(self, request: Request, force: bool = False) -> Any:
        return super().perform_content_negotiation(request, force=force or self.action in self.downloads)

    def finalize_response(self, request: Request, response: Response, *args: Any, **kwargs: Any) -> Response:
        if self.found and response.status_code == 200 and self.action in ("retrieve", "update", "partial_update"):
            response["ETag"] = f'"{version_of(self.found)}"'
        return super().finalize_response(request, response, *args, **kwargs)


class EditableViewSet(mixins.CreateModelMixin, mixins.UpdateModelMixin, ReadableViewSet):
    pass
