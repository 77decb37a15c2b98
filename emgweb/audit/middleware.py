from collections.abc import Callable

from django.http import HttpRequest, HttpResponse

from emgweb.audit.trail import current_request
from emgweb.audit.viewing import record_views

Handler = Callable[[HttpRequest], HttpResponse]


def record_access(get_response: Handler) -> Handler:
    """Nothing is served unrecorded: if the trail cannot be written, the request fails."""

    def middleware(request: HttpRequest) -> HttpResponse:
        outer = current_request.set(request)
        try:
            response = get_response(request)
            if response.status_code == 200:
                record_views(request, download=response.get("Content-Disposition", "").startswith("attachment"))
            return response
        finally:
            current_request.reset(outer)

    return middleware
