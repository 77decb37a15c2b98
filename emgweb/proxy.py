"""Behind a TLS proxy, every connection is the proxy's. Lockouts and rate limits need the client's address."""

from collections.abc import Callable
from contextlib import suppress
from ipaddress import ip_address

from django.http import HttpRequest, HttpResponse

Handler = Callable[[HttpRequest], HttpResponse]


def use_forwarded_address(get_response: Handler) -> Handler:
    def respond(request: HttpRequest) -> HttpResponse:
        # The proxy adds the last entry. Any before it are the client's own claims.
        last = request.headers.get("X-Forwarded-For", "").rpartition(",")[2].strip()
        if last.startswith("[") or last.count(":") == 1:  # Some proxies add the port.
            last = last.removeprefix("[").partition("]" if "]" in last else ":")[0]
        with suppress(ValueError):
            request.META["REMOTE_ADDR"] = str(ip_address(last))
        return get_response(request)

    return respond
