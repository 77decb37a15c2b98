"""A line in the log for each request."""

import logging
import time
from collections.abc import Callable
from http import HTTPMethod

from django.http import HttpRequest, HttpResponse

from emgweb.operations.logs import route_of

logger = logging.getLogger(__name__)

Handler = Callable[[HttpRequest], HttpResponse]
_PROBES = ("healthz", "metrics")


def log_requests(get_response: Handler) -> Handler:
    def respond(request: HttpRequest) -> HttpResponse:
        began = time.monotonic()
        response = get_response(request)
        route = route_of(request)
        facts = {
            "method": request.method if request.method in HTTPMethod.__members__ else "other",
            "route": route,
            "status": response.status_code,
            "duration_s": round(time.monotonic() - began, 3),
        }
        routine = route in _PROBES and response.status_code == 200
        logger.log(logging.DEBUG if routine else logging.INFO, "request", extra={"facts": facts})
        return response

    return respond
