"""Removing a recording, a session or a dose that was entered by mistake."""

from collections.abc import Callable
from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_http_methods

from emgweb.base.record import Record
from emgweb.recordings.models import Recording
from emgweb.studies.access import Right
from emgweb.studies.models import MedicationDose, Session
from emgweb.workflows.removal import remove_dose, remove_recording, remove_session, require_removal
from frontend.audit.actions import ReasonForm
from frontend.parts.forms import attempt, posted
from frontend.parts.page import find, page, url_of


@require_http_methods(["GET", "HEAD", "POST"])
def recording(request: HttpRequest, pk: UUID) -> HttpResponse:
    found = find(request, Recording, pk, Right.ENTER_DATA)
    require_removal(request.user, found)
    form = ReasonForm(posted(request))

    def remove() -> None:
        remove_recording(found, reason=form.cleaned_data["reason"], by=request.user)

    return _asking(request, "recording", found, form, remove, parent=found.session)


@require_http_methods(["GET", "HEAD", "POST"])
def session(request: HttpRequest, pk: UUID) -> HttpResponse:
    found, form = find(request, Session, pk, Right.ENTER_DATA), forms.Form(posted(request))
    return _asking(
        request, "session", found, form, lambda: remove_session(found, by=request.user), parent=found.subject
    )


@require_http_methods(["GET", "HEAD", "POST"])
def dose(request: HttpRequest, pk: UUID) -> HttpResponse:
    found, form = find(request, MedicationDose, pk, Right.ENTER_DATA), forms.Form(posted(request))
    return _asking(request, "dose", found, form, lambda: remove_dose(found, by=request.user), parent=found.subject)


def _asking(
    request: HttpRequest, kind: str, record: Record, form: forms.Form, remove: Callable[[], None], *, parent: Record
) -> HttpResponse:
    attempt(form, remove)
    if form.is_valid():
        messages.success(request, f"The {kind} is removed.")
        return redirect(url_of(parent))
    return page(
        request, "audit/remove.html", within=parent, tab=f"{kind}s", kind=kind, record=record, form=form, parent=parent
    )
