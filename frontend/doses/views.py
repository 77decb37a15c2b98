from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from emgweb.studies.access import Right, of_study, visible
from emgweb.studies.models import MedicationDose, Session, Study, Subject
from frontend.doses.forms import DoseForm
from frontend.doses.listing import dose_listing
from frontend.parts.forms import form_page
from frontend.parts.page import find, page


@require_safe
def index(request: HttpRequest, pk: UUID) -> HttpResponse:
    study = find(request, Study, pk)
    rows = of_study(visible(MedicationDose, request.user), study)
    return page(request, "doses/index.html", within=study, tab="doses", doses=dose_listing(request, rows))


def add(request: HttpRequest, pk: UUID) -> HttpResponse:
    subject = find(request, Subject, pk, Right.ENTER_DATA)
    form = DoseForm(request, MedicationDose(subject=subject))
    return form_page(request, form, title="Add dose", within=subject, tab="doses", then=subject)


def add_at_visit(request: HttpRequest, pk: UUID) -> HttpResponse:
    session = find(request, Session, pk, Right.ENTER_DATA)
    form = DoseForm(request, MedicationDose(subject=session.subject))
    return form_page(request, form, title="Add dose", within=session, tab="sessions", then=session)


def edit(request: HttpRequest, pk: UUID) -> HttpResponse:
    dose = find(request, MedicationDose, pk, Right.ENTER_DATA)
    form = DoseForm(request, dose)
    return form_page(request, form, title="Edit dose", within=dose.subject, tab="doses", then=dose.subject)
