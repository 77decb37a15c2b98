"""How long a signed-in browser has been left alone."""

from django.conf import settings
from django.http import HttpRequest
from django.utils import timezone

_LAST_ACTIVE = "last_active"


def mark_active(request: HttpRequest) -> None:
    # Not at each request, or every page would write to the database.
    if _LAST_ACTIVE not in request.session or _idle_s(request) > settings.IDLE_TIMEOUT_S / 30:
        request.session[_LAST_ACTIVE] = timezone.now().timestamp()


def has_timed_out(request: HttpRequest) -> bool:
    return _LAST_ACTIVE in request.session and _idle_s(request) > settings.IDLE_TIMEOUT_S


def is_by_a_person(request: HttpRequest) -> bool:
    """Opening a page or sending something. What a page fetches by itself, such as a job's status, is not."""
    if request.method not in ("GET", "HEAD"):
        return True
    return "HX-Request" not in request.headers and request.headers.get("Sec-Fetch-Mode", "navigate") == "navigate"


def _idle_s(request: HttpRequest) -> float:
    return timezone.now().timestamp() - request.session[_LAST_ACTIVE]
