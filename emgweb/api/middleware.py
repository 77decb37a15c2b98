"""Errors that arise outside any view, such as an unknown route or a crash, have the API's shape too."""

from collections.abc import Callable

from django.http import HttpRequest, HttpResponse, JsonResponse

from emgweb.api.errors import CODES, error_body

Handler = Callable[[HttpRequest], HttpResponse]


def shape_api_errors(get_response: Handler) -> Handler:
    def respond(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        if not request.path.startswith("/api/"):
            return response
        if response.status_code == 301 and request.method not in ("GET", "HEAD"):
            # Clients follow a redirect with GET, and would take the list's 200 for their upload's.
            return JsonResponse(error_body("not_found", "End the address with a slash."), status=404)
        if response.status_code in CODES and response.get("Content-Type") != "application/json":
            code, meaning = next(iter(CODES[response.status_code].items()))
            shaped = JsonResponse(error_body(code, meaning))
            response.content = shaped.content
            response["Content-Type"], response["Content-Length"] = shaped["Content-Type"], len(shaped.content)
        return response

    return respond
