from django import forms
from django.contrib.auth.forms import UsernameField
from django.contrib.auth.models import User
from django.http import HttpRequest

from frontend.parts.forms import PostedForm


def signed_in(request: HttpRequest) -> User:
    assert isinstance(request.user, User)
    return request.user


def _password(label: str, autocomplete: str, help_text: str = "") -> forms.CharField:
    widget = forms.PasswordInput({"autocomplete": autocomplete})
    return forms.CharField(label=label, strip=False, widget=widget, help_text=help_text)


def _code() -> forms.CharField:
    widget = forms.TextInput({"autocomplete": "one-time-code", "inputmode": "numeric"})
    return forms.CharField(max_length=16, widget=widget, help_text="The six digits that your authenticator app shows.")


class NewPasswordForm(PostedForm):
    new_password = _password("New password", "new-password", "At least 10 characters. A few words work well.")
    repeated = _password("The same again", "new-password")

    def clean(self) -> None:
        first, second = self.cleaned_data.get("new_password"), self.cleaned_data.get("repeated")
        if first and second and first != second:
            self.add_error("repeated", "The two passwords differ. Type both again.")


class NewUserForm(NewPasswordForm):
    username = UsernameField(max_length=150, help_text="Letters, digits and @ . + - _")
    field_order = ["username"]


class ChangePasswordForm(NewPasswordForm):
    password = _password("Current password", "current-password")
    field_order = ["password"]


class CodeForm(PostedForm):
    code = _code()


class TokenForm(PostedForm):
    name = forms.CharField(max_length=120, help_text="What will use it.")
    read_only = forms.TypedChoiceField(
        label="Access", choices=[("yes", "Read only"), ("no", "Read and write")], coerce=lambda value: value == "yes"
    )
    days = forms.TypedChoiceField(
        label="Expires after", choices=[(days, f"{days} days") for days in (7, 30, 90, 365)], coerce=int, initial=90
    )

    def __init__(self, request: HttpRequest, *, with_code: bool) -> None:
        super().__init__(request)
        if with_code:
            self.fields["code"] = _code()
