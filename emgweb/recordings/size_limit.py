"""Refusing an upload that is too large from its Content-Length, before any of it is read."""

from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string

TOO_LARGE = "The file is larger than 2 GiB. Export a shorter part or fewer channels."
FORM_BYTES = 2**20
"""Room for the form around the largest file."""

Handler = Callable[[HttpRequest], HttpResponse]


def refuse_large_requests(get_response: Handler) -> Handler:
    def respond(request: HttpRequest) -> HttpResponse:
        length = str(request.META.get("CONTENT_LENGTH", ""))
        if length.isdecimal() and int(length) >= settings.MAX_UPLOAD_BYTES + FORM_BYTES:
            return refusal(request.path)
        return get_response(request)

    return respond


def refusal(path: str) -> HttpResponse:
    if path.startswith("/api/"):
        return JsonResponse({"code": "too_large", "detail": TOO_LARGE, "fields": {"file": [TOO_LARGE]}}, status=413)
    return HttpResponse(render_to_string("413.html", {"reason": TOO_LARGE}), status=413)
