"""What a page answers while the file store is full or away."""

import logging

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.deprecation import MiddlewareMixin

logger = logging.getLogger(__name__)

_REASON = (
    "The server’s file store is full or cannot be reached. "
    "Keep any file that you were sending, tell your administrator, and try again later."
)


class FileStoreMiddleware(MiddlewareMixin):
    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not isinstance(error, OSError):
            return None
        logger.error("A page could not reach the files", exc_info=error)
        if "text/html" in request.headers.get("Accept", ""):
            return HttpResponse(render_to_string("503.html", {"reason": _REASON}), status=503)
        return JsonResponse({"problem": _REASON}, status=503)  # The visit page's script shows it beside the file.
