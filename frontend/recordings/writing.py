"""Views that take a file in, or have it analysed again."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from emgweb.recordings.models import Recording
from emgweb.recordings.upload import correct
from emgweb.studies.access import Right
from emgweb.studies.models import Session
from frontend.parts.forms import form_page, objections_as_messages
from frontend.parts.page import find, page, url_of
from frontend.recordings.forms import CorrectionForm, UploadForm


def upload(request: HttpRequest, pk: UUID) -> HttpResponse:
    session = find(request, Session, pk, Right.ENTER_DATA)
    form = UploadForm(request, session)
    if not (outcome := form.submit()):
        return page(request, "recordings/upload.html", within=session, tab="sessions", session=session, form=form)
    if outcome.duplicate:
        task = outcome.recording.task_label
        messages.info(request, f"This visit already has this very file, as “{task}”. It was not added again.")
    return redirect(url_of(outcome.recording))


def edit(request: HttpRequest, pk: UUID) -> HttpResponse:
    recording = find(request, Recording, pk, Right.ENTER_DATA)
    form = CorrectionForm(request, recording)
    return form_page(request, form, title="Correct recording", within=recording, tab="recordings")


@require_POST
def run_again(request: HttpRequest, pk: UUID) -> HttpResponse:
    recording = find(request, Recording, pk, Right.ENTER_DATA)
    with objections_as_messages(request):
        correct(recording, by=request.user)
    return redirect(url_of(recording))
