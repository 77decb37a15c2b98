from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.views.decorators.http import require_safe

from emgweb.recordings.models import Recording
from emgweb.reports.checklist import checklist, outcomes
from emgweb.scoring.current import session_scores
from emgweb.scoring.history import last_earlier, scores_of_visit
from emgweb.scoring.readings import readings_of
from emgweb.studies.access import Right, may, of_study, visible
from emgweb.studies.models import MedicationDose, Session, Site, Study, Subject
from frontend.doses.since import last_doses
from frontend.parts.forms import form_page
from frontend.parts.page import find, page
from frontend.recordings.forms import UNITS, UploadForm
from frontend.sessions.forms import SessionForm
from frontend.sessions.listing import session_listing
from frontend.visits.progress import digest, is_changing, visit_listing
from frontend.visits.uploading import upload_context


@require_safe
def index(request: HttpRequest, pk: UUID) -> HttpResponse:
    study = find(request, Study, pk)
    rows = of_study(visible(Session, request.user), study)
    may_enter = visible(Site, request.user, Right.ENTER_DATA).filter(study=study).exists()
    sessions = session_listing(request, rows)
    return page(request, "sessions/index.html", within=study, tab="sessions", sessions=sessions, may_enter=may_enter)


@require_safe
def detail(request: HttpRequest, pk: UUID) -> HttpResponse:
    session = find(request, Session, pk)
    recordings = visible(Recording, request.user).filter(session=session, split_at=None)
    # Read first: whatever changes while the rest is read then counts as news.
    found = outcomes(recordings)
    doses = list(visible(MedicationDose, request.user).filter(subject=session.subject_id))
    given = scores_of_visit(session, request.user)
    earlier = last_earlier(given)
    return page(
        request,
        "sessions/detail.html",
        within=session,
        tab="sessions",
        session=session,
        recordings=visit_listing(request, session, recordings),
        changing=is_changing(found),
        seen=digest(found),
        checklist=checklist(session.site.study, found),
        **upload_context(session.site.study),
        units=UNITS,
        last_doses=last_doses(session.started_at, doses),
        form=UploadForm(request, session),
        scores=session_scores(session, request.user),
        earlier_scores=earlier,
        interim_scores=[score for score in given if not score.current and score not in earlier],
        readings=readings_of(session.site.study, [session], request.user)[session.pk],
        may_enter=not session.locked_at and may(request.user, Right.ENTER_DATA, session),
    )


def add(request: HttpRequest, pk: UUID) -> HttpResponse:
    subject = find(request, Subject, pk, Right.ENTER_DATA)
    form = SessionForm(request, Session(subject=subject), initial={"started_at": timezone.now().replace(second=0)})
    return form_page(request, form, title="Add session", within=subject, tab="sessions")


def edit(request: HttpRequest, pk: UUID) -> HttpResponse:
    session = find(request, Session, pk, Right.ENTER_DATA)
    return form_page(request, SessionForm(request, session), title="Edit session", within=session, tab="sessions")
