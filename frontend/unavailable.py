"""What a page answers while the database or the file store is away. The answer itself needs neither."""

import logging

from django import db
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.deprecation import MiddlewareMixin

from emgweb.api.errors import UnavailableError
from emgweb.audit.middleware import Handler, record_access

logger = logging.getLogger(__name__)

NO_DATABASE = (db.OperationalError, db.InterfaceError)
_DATABASE = (
    "The server’s database cannot be reached, perhaps because it is restarting. "
    "Keep any file that you were sending, and try again in a minute. If this lasts, tell your administrator."
)
_FILE_STORE = (
    "The server’s file store is full or cannot be reached. "
    "Keep any file that you were sending, tell your administrator, and try again later."
)


def unavailable(request: HttpRequest, error: Exception) -> HttpResponse:
    logger.error("A page could not reach the database or the files", exc_info=error)
    reason = _DATABASE if isinstance(error, NO_DATABASE) else _FILE_STORE
    headers = {"Retry-After": str(UnavailableError.wait)}
    # The API puts its own shape on any error that is not JSON yet.
    if "text/html" in request.headers.get("Accept", "") or request.path.startswith("/api/"):
        return HttpResponse(render_to_string("503.html", {"reason": reason}), status=503, headers=headers)
    return JsonResponse({"problem": reason}, status=503, headers=headers)  # The visit's page shows it beside the file.


def record_access_or_refuse(get_response: Handler) -> Handler:
    """The trail is written after the view, where `UnavailableMiddleware` no longer sees an error."""
    recording = record_access(get_response)

    def respond(request: HttpRequest) -> HttpResponse:
        try:
            return recording(request)
        except NO_DATABASE as error:
            return unavailable(request, error)

    return respond


class UnavailableMiddleware(MiddlewareMixin):
    """For what a view raises."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        return unavailable(request, error) if isinstance(error, (OSError, *NO_DATABASE)) else None
