"""Forms collect what was typed; `emgweb` decides whether it may be saved, and its objections go back on the form."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from copy import copy
from typing import Any, TypeVar

from django import forms
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.forms.renderers import TemplatesSetting
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect

from emgweb.base.record import Record
from emgweb.studies.conflicts import ConflictError
from emgweb.studies.editing import save_record
from frontend.parts.conflicts import VersionedForm
from frontend.parts.local_time import LocalTimeField
from frontend.parts.page import page, url_of

T = TypeVar("T")


class Renderer(TemplatesSetting):
    form_template_name = "parts/form.html"
    field_template_name = "parts/field.html"


def posted(request: HttpRequest) -> QueryDict | None:
    """A form's data: none unless the request is a POST."""
    return request.POST if request.method == "POST" else None


class PostedForm(forms.Form):
    """Bound if the request is a POST."""

    def __init__(self, request: HttpRequest, **options: Any) -> None:
        super().__init__(posted(request), request.FILES or None, **options)


class RecordForm(VersionedForm, forms.ModelForm):
    """Bound if the request is a POST. Its times are those of the record's site."""

    def __init__(self, request: HttpRequest, instance: Record, **options: Any) -> None:
        # A copy, or the page around a failed form would show unsaved values as the record's.
        super().__init__(posted(request), request.FILES or None, instance=copy(instance), **options)
        self.user = request.user
        self.track_version(self.instance)
        for name, field in self.fields.items():
            if isinstance(field, forms.DateTimeField):
                self.fields[name] = LocalTimeField(self.instance.site, label=field.label, required=field.required)

    def _update_errors(self, errors: ValidationError) -> None:
        """Django raises if the model objects to a field that the form lacks."""
        show_objections(errors, self)

    def write(self) -> Any:
        return save_record(self.instance, by=self.user)

    def submit(self) -> Any:
        """What `write` returns; or None, and the form says what is wrong."""
        return attempt(self, self.write)


def show_objections(error: ValidationError, *candidates: forms.BaseForm) -> None:
    """Each at its field, on the first form that has it; the rest at the head of the last form."""
    for name, problems in error.update_error_dict({}).items():
        owner = next((form for form in candidates if name in form.fields), None)
        (owner or candidates[-1]).add_error(name if owner else None, ValidationError(problems))


def attempt(form: forms.BaseForm, write: Callable[[], T]) -> T | None:
    if not form.is_valid():
        return None
    try:
        return write()
    except ValidationError as error:
        show_objections(error, form)
        if isinstance(error, ConflictError) and isinstance(form, VersionedForm):
            form.show_conflict(error)
        return None


@contextmanager
def objections_as_messages(request: HttpRequest) -> Iterator[None]:
    """For a button, which has no form to show them on."""
    try:
        yield
    except ValidationError as error:
        messages.error(request, " ".join(error.messages))


def form_page(
    request: HttpRequest, form: RecordForm, *, title: str, within: Record, tab: str, then: Record | None = None
) -> HttpResponse:
    """A page that is one form. Once saved it leads to `then`, or else to the saved record."""
    if record := form.submit():
        messages.success(request, f"Saved {record}.")
        return redirect(url_of(then or record))
    return page(request, "parts/form_page.html", within=within, tab=tab, form=form, title=title, back=url_of(within))
