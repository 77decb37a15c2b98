"""A user's own account."""

from uuid import UUID

from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe

from emgweb.accounts import passwords, second_factor, tokens
from frontend.accounts.forms import ChangePasswordForm, CodeForm, TokenForm, signed_in
from frontend.parts.forms import PostedForm, attempt
from frontend.parts.listing import ListColumn, Listing

_TOKENS = (
    ListColumn("Name", "name", searched=True),
    ListColumn("Begins with", "key__token_key", searched=True),
    ListColumn("Access", "read_only"),
    ListColumn("Expires", "key__expiry"),
    ListColumn("Actions", numeric=True),
)


@require_safe
def account(request: HttpRequest) -> HttpResponse:
    context = {
        "enrolled": second_factor.is_enrolled(signed_in(request)),
        "tokens": Listing(request, "tokens", tokens.tokens_of(request.user), _TOKENS, "name"),
    }
    return render(request, "accounts/account.html", context)


def change_password(request: HttpRequest) -> HttpResponse:
    user, form = signed_in(request), ChangePasswordForm(request)

    def change() -> object:
        typed = form.cleaned_data
        return passwords.change_password(request, user, password=typed["password"], new_password=typed["new_password"])

    if attempt(form, change):
        update_session_auth_hash(request, user)
        messages.success(request, "Your password is changed, and you are signed out everywhere else.")
        return redirect("account")
    return _form_page(request, form, "Change your password")


def remove_second_factor(request: HttpRequest) -> HttpResponse:
    form = CodeForm(request)
    if attempt(form, lambda: second_factor.remove(signed_in(request), form.cleaned_data["code"])):
        messages.success(request, "Your second factor is removed.")
        return redirect("account")
    return _form_page(request, form, "Remove your second factor")


def add_token(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    form = TokenForm(request, with_code=second_factor.needs_code(user))
    if new := attempt(form, lambda: tokens.create_token(user, **form.cleaned_data)):
        context = {
            "title": f"Token for {new.token}",
            "label": "Token",
            "secret": new.secret,
            "lead": "Send it in the header “Authorization: Token …”. It acts as you, so keep it as safe as a password.",
            "back": reverse("account"),
        }
        return render(request, "accounts/secret.html", context)
    return _form_page(request, form, "New API token")


@require_POST
def revoke_token(request: HttpRequest, pk: UUID) -> HttpResponse:
    token = get_object_or_404(tokens.tokens_of(request.user), pk=pk)
    tokens.revoke(token, by=request.user)
    messages.success(request, f"Revoked {token}.")
    return redirect("account")


def _form_page(request: HttpRequest, form: PostedForm, title: str) -> HttpResponse:
    return render(request, "parts/form_page.html", {"form": form, "title": title, "back": reverse("account")})
