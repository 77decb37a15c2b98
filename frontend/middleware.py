from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth import logout
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.shortcuts import resolve_url
from django.utils.cache import add_never_cache_headers
from django.utils.deprecation import MiddlewareMixin
from django_htmx.http import HttpResponseClientRefresh

from emgweb.accounts import idle
from emgweb.accounts.second_factor import needs_code
from frontend.unavailable import NO_DATABASE, unavailable

Handler = Callable[[HttpRequest], HttpResponse]


def keep_out_of_caches(get_response: Handler) -> Handler:
    """Clinics share computers: after signing out, the Back button must not bring a subject's page back."""

    def respond(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        add_never_cache_headers(response)
        return response

    return respond


def sign_in_on_whole_page(get_response: Handler) -> Handler:
    """Left alone, htmx would follow the redirect and put the sign-in page in place of a status line."""

    def respond(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        if "HX-Request" in request.headers and response.get("Location", "").startswith(resolve_url(settings.LOGIN_URL)):
            return HttpResponseClientRefresh()
        return response

    return respond


def sign_out_when_idle(get_response: Handler) -> Handler:
    def respond(request: HttpRequest) -> HttpResponse:
        try:
            if request.user.is_authenticated:
                if idle.has_timed_out(request):
                    logout(request)
                    messages.info(request, "You were signed out because nothing was done for a while.")
                elif idle.is_by_a_person(request):
                    idle.mark_active(request)
        except NO_DATABASE as error:  # A request's first query is here, where `process_exception` does not reach.
            return unavailable(request, error)
        return get_response(request)

    return respond


def before_the_code(view: Any) -> Any:
    """Marks a page that a password alone opens."""
    view.code_required = False
    return view


class CodeRequiredMiddleware(MiddlewareMixin):
    """Every page that takes a sign-in also takes a verified code, from those who need one."""

    def process_view(self, request: HttpRequest, view: Handler, *_: Any) -> HttpResponse | None:
        user: Any = request.user
        guarded = getattr(view, "login_required", True) and getattr(view, "code_required", True)
        if guarded and not user.is_verified() and needs_code(user):
            return redirect_to_login(request.get_full_path(), "login-code")
        return None
