"""Every error has one shape: a stable `code`, a sentence in `detail`, and for bad input the `fields` at fault."""

import logging
from typing import Any

from django import db
from django.core import exceptions as django
from django.http import Http404
from django.http.multipartparser import MultiPartParserError
from rest_framework import exceptions, serializers, status
from rest_framework.response import Response
from rest_framework.views import exception_handler

from analysis.errors import InputError
from emgweb.studies.conflicts import ConflictError
from emgweb.studies.locking import LockedError

logger = logging.getLogger(__name__)

CODES = {
    400: {
        "invalid": "The request is not valid.",
        "parse_error": "The body is not the JSON or form that its Content-Type states.",
    },
    401: {
        "not_authenticated": "No token was sent.",
        "authentication_failed": "The token is wrong, expired or revoked.",
    },
    403: {"permission_denied": "Your role or token may not do this."},
    404: {"not_found": "There is nothing at this address, or it is not yours to see."},
    405: {"method_not_allowed": "The route does not take this method. `Allow` lists those it takes."},
    406: {"not_acceptable": "The `Accept` header rules out what the route gives."},
    409: {
        "conflict": "Someone changed the record since the version in `If-Match`. Nothing was saved.",
        "locked": "The session is locked.",
        "not_ready": "The work behind it is not done.",
    },
    413: {"too_large": "The body is over the size limit."},
    415: {"unsupported_media_type": "The route does not take this Content-Type."},
    429: {"throttled": "Too many requests. Wait for the seconds in `Retry-After`."},
    500: {"server_error": "emgweb itself failed. Tell your administrator the time and the route."},
    503: {"unavailable": "The database or the file store cannot be reached. Try again after `Retry-After` seconds."},
}
"""Every code and its meaning, by status. A status's first code stands for an error that names none."""


class NotReadyError(exceptions.APIException):
    status_code = status.HTTP_409_CONFLICT
    default_code = "not_ready"


class _StateError(exceptions.APIException):
    status_code = status.HTTP_409_CONFLICT


class TooLargeError(exceptions.APIException):
    status_code = status.HTTP_413_REQUEST_ENTITY_TOO_LARGE
    default_code = "too_large"
    default_detail = "The request is too large. Only a file may be of this size, in a multipart form."


class UnavailableError(exceptions.APIException):
    status_code = status.HTTP_503_SERVICE_UNAVAILABLE
    default_code = "unavailable"
    default_detail = CODES[503]["unavailable"]
    wait = 5  # Sent as Retry-After.


def error_body(code: str, detail: str, fields: dict[str, list[str]] | None = None) -> dict[str, Any]:
    return {"code": code, "detail": detail, "fields": fields or {}}


def handle(error: Exception, context: dict[str, Any]) -> Response | None:
    """None leaves a fault of emgweb's own to Django, which logs it, and then to `shape_api_errors`."""
    known = _as_api_error(error)
    if known is None or (response := exception_handler(known, context)) is None:
        return None

    fields = _by_field(known.detail) if isinstance(known, exceptions.ValidationError) else {}
    sentences = (text if name == "non_field_errors" else f"{name}: {text}" for name in fields for text in fields[name])
    code = str(known.get_codes()) if isinstance(known, _StateError) else known.default_code
    response.data = error_body(code, " ".join(sentences) or str(known.detail), fields)
    return response


def _as_api_error(error: Exception) -> exceptions.APIException | None:
    match error:
        case ConflictError() | LockedError():
            return _StateError(error.message, error.code)
        case django.ValidationError():
            return exceptions.ValidationError(serializers.as_serializer_error(error))
        case InputError():
            return exceptions.ValidationError(str(error))
        case django.PermissionDenied():
            return exceptions.PermissionDenied(str(error) or None)
        case Http404():
            return exceptions.NotFound()
        case django.RequestDataTooBig():
            return TooLargeError()
        case MultiPartParserError() | django.TooManyFieldsSent() | django.TooManyFilesSent():
            return exceptions.ParseError("The form is malformed or has too many parts. Send many files as one ZIP.")
        case db.OperationalError() | db.InterfaceError() | OSError():
            logger.error("A request could not reach the database or the files", exc_info=error)
            return UnavailableError()
    return error if isinstance(error, exceptions.APIException) else None


def _by_field(detail: Any) -> dict[str, list[str]]:
    named = detail if isinstance(detail, dict) else {"non_field_errors": detail}
    return {"non_field_errors" if name == "__all__" else name: _sentences(value) for name, value in named.items()}


def _sentences(detail: Any) -> list[str]:
    if isinstance(detail, dict):
        return [f"{key}: {text}" for key, value in detail.items() for text in _sentences(value)]
    return [text for item in detail for text in _sentences(item)] if isinstance(detail, list) else [str(detail)]
