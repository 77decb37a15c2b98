from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.views.decorators.http import require_safe

from emgweb.recordings.models import Recording
from emgweb.scoring.current import session_scores
from emgweb.scoring.readings import readings_of
from emgweb.studies.access import Right, may, visible
from emgweb.studies.models import Session, Study, Subject
from frontend.parts.forms import form_page
from frontend.parts.page import find, page
from frontend.parts.score import ShownScore
from frontend.recordings.forms import UploadForm
from frontend.recordings.listing import recording_listing
from frontend.sessions.forms import SessionForm
from frontend.sessions.listing import session_listing


@require_safe
def index(request: HttpRequest, pk: UUID) -> HttpResponse:
    study = find(request, Study, pk)
    rows = visible(Session, request.user).filter(subject__site__study=study)
    return page(request, "sessions/index.html", within=study, tab="sessions", sessions=session_listing(request, rows))


@require_safe
def detail(request: HttpRequest, pk: UUID) -> HttpResponse:
    session = find(request, Session, pk)
    recordings = visible(Recording, request.user).filter(session=session)
    return page(
        request,
        "sessions/detail.html",
        within=session,
        tab="sessions",
        session=session,
        recordings=recording_listing(request, recordings, of_one_session=True),
        form=UploadForm(request, session),
        scores=[ShownScore.of(score, request.user) for score in session_scores(session)],
        readings=readings_of(session.site.study, [session])[session.pk],
        may_enter=may(request.user, Right.ENTER_DATA, session),
    )


def add(request: HttpRequest, pk: UUID) -> HttpResponse:
    subject = find(request, Subject, pk, Right.ENTER_DATA)
    form = SessionForm(request, Session(subject=subject), initial={"started_at": timezone.now().replace(second=0)})
    return form_page(request, form, title="Add session", within=subject, tab="sessions")


def edit(request: HttpRequest, pk: UUID) -> HttpResponse:
    session = find(request, Session, pk, Right.ENTER_DATA)
    return form_page(request, SessionForm(request, session), title="Edit session", within=session, tab="sessions")
