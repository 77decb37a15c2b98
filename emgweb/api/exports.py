"""Asking for a study's tables or its EMG-BIDS dataset, and fetching the archive."""

from typing import Any

from django.db.models import QuerySet
from django.http import FileResponse
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.decorators import action
from rest_framework.exceptions import NotFound
from rest_framework.request import Request
from rest_framework.response import Response

from emgweb.api.errors import NotReadyError
from emgweb.api.scoped import OfStudyFilter, ReadableViewSet, RecordSerializer, validated
from emgweb.exports.models import Export
from emgweb.exports.requesting import NotAvailableError, download, request_export
from emgweb.studies.access import Right, visible


class ExportSerializer(RecordSerializer):
    deidentified = serializers.BooleanField(default=True, help_text="New codes, shifted dates and no free text.")
    available = serializers.BooleanField(read_only=True, help_text="Whether the file can be downloaded now.")

    class Meta:
        model = Export
        fields = (
            *("id", "study", "format", "deidentified", "status", "progress", "message", "available"),
            *("recordings", "incomplete", "size_bytes", "expires_at", "created_at", "updated_at"),
        )


class ExportViewSet(ReadableViewSet):
    """Exports of whole studies, for managers and investigators."""

    model = Export
    serializer_class = ExportSerializer
    filterset_class = OfStudyFilter
    downloads = ("file",)

    def get_queryset(self) -> QuerySet:
        if getattr(self, "swagger_fake_view", False):
            return super().get_queryset()
        return visible(Export, self.request.user, Right.EXPORT)

    @extend_schema(responses={202: ExportSerializer})
    def create(self, request: Request) -> Response:
        """Queue an export. Poll it until it is `available` or has `failed`."""
        export = request_export(**validated(ExportSerializer, request), by=request.user)
        return self.located(export, status.HTTP_202_ACCEPTED)

    @extend_schema(responses={(200, "application/zip"): OpenApiTypes.BINARY})
    @action(detail=True)
    def file(self, request: Request, **_: Any) -> FileResponse:
        """The ZIP archive. 409 until it is made, and 404 once it has expired or if it failed."""
        export = self.get_object()
        try:
            return download(export, by=request.user)
        except NotAvailableError as error:
            raise (NotReadyError if export.pending else NotFound)(str(error)) from None
