"""Every error has one shape: a stable `code`, a sentence in `detail`, and for bad input the `fields` at fault."""

from typing import Any

from django.core import exceptions as django
from django.http import Http404
from rest_framework import exceptions, serializers, status
from rest_framework.response import Response
from rest_framework.views import exception_handler


class ErrorSerializer(serializers.Serializer):
    def get_fields(self) -> dict[str, serializers.Field]:  # `fields` is taken as an attribute's name.
        return {
            "code": serializers.CharField(help_text="Stable, such as `invalid`, `not_found` or `not_ready`."),
            "detail": serializers.CharField(),
            "fields": serializers.DictField(child=serializers.ListField(child=serializers.CharField())),
        }


class NotReadyError(exceptions.APIException):
    status_code = status.HTTP_409_CONFLICT
    default_code = "not_ready"


def handle(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, django.ValidationError):
        error = exceptions.ValidationError(serializers.as_serializer_error(error))
    elif isinstance(error, django.PermissionDenied):
        error = exceptions.PermissionDenied(str(error) or None)
    elif isinstance(error, Http404):
        error = exceptions.NotFound()
    response = exception_handler(error, context)
    if response is None or not isinstance(error, exceptions.APIException):
        return None

    fields = _by_field(error.detail) if isinstance(error, exceptions.ValidationError) else {}
    sentences = (text if name == "non_field_errors" else f"{name}: {text}" for name in fields for text in fields[name])
    response.data = {"code": error.default_code, "detail": " ".join(sentences) or str(error.detail), "fields": fields}
    return response


def _by_field(detail: Any) -> dict[str, list[str]]:
    named = detail if isinstance(detail, dict) else {"non_field_errors": detail}
    return {"non_field_errors" if name == "__all__" else name: _sentences(value) for name, value in named.items()}


def _sentences(detail: Any) -> list[str]:
    if isinstance(detail, dict):
        return [f"{key}: {text}" for key, value in detail.items() for text in _sentences(value)]
    return [text for item in detail for text in _sentences(item)] if isinstance(detail, list) else [str(detail)]
