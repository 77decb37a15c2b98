from uuid import UUID

from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.http import require_safe

from emgweb.studies.access import Right, is_blinded, may, visible
from emgweb.studies.models import MedicationDose, Session, Site, Study, Subject
from frontend.doses.listing import dose_listing
from frontend.parts.forms import form_page
from frontend.parts.listing import ListColumn, Listing, number_of
from frontend.parts.page import find, page
from frontend.subjects.course import Course
from frontend.subjects.forms import NewSubjectForm, SubjectForm
from frontend.templatetags.display import GROUP_NAMES

GROUP = ListColumn("Group", "group", searched=True, labels=GROUP_NAMES.items())
COLUMNS = (
    ListColumn("Code", "code", searched=True),
    ListColumn("Site", "site__name", searched=True),
    GROUP,
    ListColumn("Sex", "sex"),
    ListColumn("Born", "birth_year", numeric=True),
    ListColumn("Sessions", "n_sessions", numeric=True),
)


@require_safe
def index(request: HttpRequest, pk: UUID) -> HttpResponse:
    study = find(request, Study, pk)
    rows = visible(Subject, request.user).filter(site__study=study).select_related("site")
    rows = rows.annotate(n_sessions=number_of(Session.objects.all(), by="subject"))
    # Without its column, the group can be neither searched nor sorted by.
    columns = [column for column in COLUMNS if column is not GROUP] if is_blinded(request.user, study) else COLUMNS
    return page(
        request,
        "subjects/index.html",
        within=study,
        tab="subjects",
        subjects=Listing(request, "subjects", rows, columns, "code"),
        may_enter=_open_sites(request, study).exists(),
    )


@require_safe
def detail(request: HttpRequest, pk: UUID) -> HttpResponse:
    subject = find(request, Subject, pk)
    doses = visible(MedicationDose, request.user).filter(subject=subject)
    return page(
        request,
        "subjects/detail.html",
        within=subject,
        tab="subjects",
        subject=subject,
        course=Course(request, subject),
        doses=dose_listing(request, doses, of_one_subject=True),
        may_enter=may(request.user, Right.ENTER_DATA, subject),
        may_fit=may(request.user, Right.TRAIN, subject),
    )


@require_safe
def figure(request: HttpRequest, pk: UUID) -> HttpResponse:
    return JsonResponse(Course(request, find(request, Subject, pk)).figure())


def add(request: HttpRequest, pk: UUID) -> HttpResponse:
    study = find(request, Study, pk)
    if not (sites := _open_sites(request, study)):
        raise PermissionDenied("There is no site in this study at which you may enter data.")
    return form_page(request, NewSubjectForm(request, study, sites), title="Add subject", within=study, tab="subjects")


def edit(request: HttpRequest, pk: UUID) -> HttpResponse:
    subject = find(request, Subject, pk, Right.ENTER_DATA)
    return form_page(
        request, SubjectForm(request, subject.site.study, subject), title="Edit subject", within=subject, tab="subjects"
    )


def _open_sites(request: HttpRequest, study: Study) -> QuerySet[Site]:
    return visible(Site, request.user, Right.ENTER_DATA).filter(study=study)
