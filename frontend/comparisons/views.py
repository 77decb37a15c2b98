from uuid import UUID

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.http import require_safe

from emgweb.reports.comparison import ComparedFeature, Comparison, compare, subject_values
from emgweb.studies.models import Study
from frontend.comparisons.forms import ContrastForm
from frontend.comparisons.listing import feature_listing
from frontend.figures.comparison import subjects_figure
from frontend.parts.forms import attempt
from frontend.parts.page import find, page


@require_safe
def comparison(request: HttpRequest, pk: UUID) -> HttpResponse:
    study = find(request, Study, pk)
    form = ContrastForm(request, study)
    shown = {}
    if found := attempt(form, lambda: compare(form.contrast)):
        first, second = form.compared.values()
        shown = {
            "found": found,
            "first": first,
            "second": second,
            "chosen": _asked_for(request, found) or next(iter(found.features), None),
            "features": feature_listing(request, found, first, second),
        }
    return page(request, "comparisons/compare.html", within=study, tab="comparison", form=form, **shown)


@require_safe
def figure(request: HttpRequest, pk: UUID) -> HttpResponse:
    form = ContrastForm(request, find(request, Study, pk))
    found = attempt(form, lambda: compare(form.contrast))
    if not found or not (row := _asked_for(request, found)):
        raise Http404
    values = subject_values(form.contrast, row)
    return JsonResponse(subjects_figure(row.feature, values, names=form.compared, simulated=found.simulated))


def _asked_for(request: HttpRequest, found: Comparison) -> ComparedFeature | None:
    return next((row for row in found.features if row.key == request.GET.get("feature")), None)
