"""The password, then the code."""

from typing import Any

import django_otp
import segno
from django.contrib import messages
from django.contrib.auth.views import LoginView
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme, urlencode

from emgweb.accounts import second_factor
from emgweb.accounts.first_run import awaits_administrator
from emgweb.accounts.models import Authenticator
from emgweb.accounts.passwords import LOCKED_OUT
from frontend.accounts.forms import CodeForm, signed_in
from frontend.middleware import before_the_code
from frontend.parts.forms import attempt


class SignIn(LoginView):
    template_name = "accounts/login.html"

    def get_context_data(self, **context: Any) -> dict[str, Any]:
        return super().get_context_data(**context, new_install=awaits_administrator())


def locked_out(request: HttpRequest, *_: Any) -> HttpResponse:
    return render(request, "parts/refusal.html", {"title": "Please wait", "reason": LOCKED_OUT}, status=429)


@before_the_code
def code(request: HttpRequest) -> HttpResponse:
    user, form = signed_in(request), CodeForm(request)
    if not second_factor.is_enrolled(user):
        return redirect(f"{reverse('second-factor')}?{urlencode({'next': _next(request)})}")
    if device := attempt(form, lambda: second_factor.check_code(user, form.cleaned_data["code"])):
        return _verified(request, device)
    return render(request, "accounts/code.html", {"form": form})


@before_the_code
def enrol(request: HttpRequest) -> HttpResponse:
    user, form = signed_in(request), CodeForm(request)
    if second_factor.is_enrolled(user):
        return redirect("account")
    if device := attempt(form, lambda: second_factor.finish_enrolment(user, form.cleaned_data["code"])):
        messages.success(request, "From now on you sign in with your password and a code.")
        return _verified(request, device)
    # The key stays while this sign-in lasts: a phone may reload the page on the way back from the app.
    enrolment = second_factor.unfinished_enrolment(user) if request.session.get("enrolling") else None
    enrolment = enrolment or second_factor.begin_enrolment(user)
    request.session["enrolling"] = True
    context = {
        "form": form,
        "key": " ".join(enrolment.key[start : start + 4] for start in range(0, len(enrolment.key), 4)),
        "picture": segno.make(enrolment.uri).svg_data_uri(scale=4, light="white"),
        "required": second_factor.needs_code(user),
    }
    return render(request, "accounts/enrol.html", context)


def _verified(request: HttpRequest, device: Authenticator) -> HttpResponse:
    request.session.cycle_key()
    django_otp.login(request, device)
    return redirect(_next(request))


def _next(request: HttpRequest) -> str:
    asked = request.GET.get("next", "")
    return asked if asked.startswith("/") and url_has_allowed_host_and_scheme(asked, None) else reverse("home")
