"""What the visit's screen asks of the server while it stays open."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST, require_safe

from emgweb.recordings.models import Recording
from emgweb.reports.checklist import outcomes
from emgweb.studies.access import Right, visible
from emgweb.studies.models import Session
from frontend.parts.forms import RecordForm
from frontend.parts.page import find, url_of
from frontend.recordings.forms import UploadForm
from frontend.visits.forms import AnswerForm
from frontend.visits.progress import digest


@require_POST
def receive(request: HttpRequest, pk: UUID) -> JsonResponse:
    form = UploadForm(request, find(request, Session, pk, Right.ENTER_DATA))
    if not (outcome := form.submit()):
        return JsonResponse({"problem": _problems(form)}, status=400)
    recording = outcome.recording
    return JsonResponse({"id": recording.pk, "task": recording.task_label, "duplicate": outcome.duplicate})


@require_safe
def news(request: HttpRequest, pk: UUID) -> HttpResponse:
    found = outcomes(visible(Recording, request.user).filter(session=find(request, Session, pk), split_at=None))
    changed = request.GET.get("seen") != digest(found)
    return HttpResponse(headers={"HX-Trigger": "visit-changed"} if changed else {})


@require_POST
def answer(request: HttpRequest, pk: UUID) -> HttpResponse:
    recording = find(request, Recording, pk, Right.ENTER_DATA)
    form = AnswerForm(request, recording)
    if not form.submit():
        messages.error(request, f"“{recording.task_label}” was not changed. {_problems(form)}")
    # The address and the search box stay as they are, so the list must keep its search and order too.
    query = request.headers.get("HX-Current-URL", "").partition("#")[0].partition("?")[2]
    return redirect(f"{url_of(recording.session)}?{query}".removesuffix("?"))


def _problems(form: RecordForm) -> str:
    return " ".join(str(problem) for problems in form.errors.values() for problem in problems)
