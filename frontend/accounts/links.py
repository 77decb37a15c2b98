"""The pages that one-time links open. Looking at one uses nothing up, so a mail scanner cannot spoil it."""

from collections.abc import Callable
from functools import wraps

from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from emgweb.accounts import first_run, invitations, resets
from emgweb.accounts.models import Credential, DeadLinkError
from frontend.accounts.forms import NewPasswordForm, NewUserForm, signed_in
from frontend.middleware import before_the_code
from frontend.parts.forms import PostedForm, attempt
from frontend.parts.page import url_of

LinkView = Callable[[HttpRequest, str], HttpResponse]


def _one_time(view: LinkView) -> LinkView:
    @wraps(view)
    def respond(request: HttpRequest, secret: str) -> HttpResponse:
        try:
            return view(request, secret)
        except DeadLinkError:
            reason = "It was used, has expired or is meant for someone else. Ask whoever sent it for a new one."
            context = {"title": "This link does not work", "reason": reason}
            return render(request, "parts/refusal.html", context, status=404)

    return respond


@login_not_required
@_one_time
def create_administrator(request: HttpRequest, secret: str) -> HttpResponse:
    first_run.check_link(secret)
    form = NewUserForm(request)
    if user := attempt(form, lambda: first_run.create_administrator(secret, **_credentials(form))):
        _sign_in(request, user)
        return redirect("study-add")
    lead = "The administrator creates studies and can see and change all of them."
    return _step(request, form, title="Create the administrator", lead=lead, button="Create the account")


@login_not_required
@_one_time
def invitation(request: HttpRequest, secret: str) -> HttpResponse:
    found = invitations.find_invitation(secret)
    if request.user.is_authenticated:
        return redirect("invitation-join", secret)
    form = NewUserForm(request)
    if membership := attempt(form, lambda: invitations.accept_as_new_user(secret, **_credentials(form))):
        _sign_in(request, membership.user)
        return redirect(url_of(membership.study))
    return render(request, "accounts/invitation.html", {"form": form, "invitation": found, "secret": secret})


@_one_time
def join(request: HttpRequest, secret: str) -> HttpResponse:
    found, form = invitations.find_invitation(secret), PostedForm(request)
    if membership := attempt(form, lambda: invitations.accept(secret, signed_in(request))):
        return redirect(url_of(membership.study))
    return render(request, "accounts/invitation.html", {"form": form, "invitation": found})


@login_not_required
@_one_time
def reset_password(request: HttpRequest, secret: str) -> HttpResponse:
    reset, form = resets.find_reset(secret, Credential.PASSWORD), NewPasswordForm(request)
    if attempt(form, lambda: resets.reset_password(secret, form.cleaned_data["new_password"])):
        messages.success(request, "Sign in with your new password.")
        return redirect("login")
    lead = f"For {reset.user}. This signs the account out everywhere and revokes its API tokens."
    return _step(request, form, title="Choose a new password", lead=lead, button="Save the password")


@before_the_code
@_one_time
def reset_second_factor(request: HttpRequest, secret: str) -> HttpResponse:
    reset = resets.find_second_factor_reset(secret, signed_in(request))
    if request.method == "POST":
        resets.reset_second_factor(secret, signed_in(request))
        return redirect("second-factor")
    lead = f"For {reset.user}. Codes from the old app will stop working, and you set up a new one."
    return _step(request, PostedForm(request), title="Replace your second factor", lead=lead, button="Go on")


def _step(request: HttpRequest, form: PostedForm, **words: str) -> HttpResponse:
    return render(request, "accounts/step.html", {"form": form, **words})


def _credentials(form: NewUserForm) -> dict[str, str]:
    return {"username": form.cleaned_data["username"], "password": form.cleaned_data["new_password"]}


def _sign_in(request: HttpRequest, user: User) -> None:
    login(request, user, "django.contrib.auth.backends.ModelBackend")
