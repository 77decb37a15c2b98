from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST, require_safe

from emgweb.scoring.index_cautions import index_cautions
from emgweb.scoring.models import IndexBasis
from emgweb.scoring.motor_index import activate_index, fit_index, retire_index
from emgweb.studies.access import Right, may, sees_all_sites
from emgweb.studies.models import Study
from frontend.motor_index.forms import FitForm
from frontend.parts.forms import attempt, posted
from frontend.parts.page import find, page, url_of


@require_safe
def detail(request: HttpRequest, pk: UUID) -> HttpResponse:
    basis = find(request, IndexBasis, pk)
    whole = sees_all_sites(request.user, basis.study)
    return page(
        request,
        "motor_index/detail.html",
        within=basis.study,
        tab="models",
        basis=basis,
        cautions=index_cautions(basis),
        fitted=basis.fitted if whole else basis.headline,
        subjects=basis.subjects.select_related("site").order_by("site", "code") if whole else None,
        may_train=may(request.user, Right.TRAIN, basis),
    )


def fit(request: HttpRequest, pk: UUID) -> HttpResponse:
    study = find(request, Study, pk, Right.TRAIN)
    form = FitForm(study, posted(request))
    if basis := attempt(form, lambda: fit_index(study, by=request.user, **form.cleaned_data)):
        return redirect(url_of(basis))
    return page(request, "motor_index/fit.html", within=study, tab="models", form=form)


@require_POST
def activate(request: HttpRequest, pk: UUID) -> HttpResponse:
    basis = find(request, IndexBasis, pk, Right.TRAIN)
    activate_index(basis, by=request.user)
    messages.success(request, f"Every session of {basis.get_task_display()} is now read with {basis}.")
    return redirect(url_of(basis))


@require_POST
def retire(request: HttpRequest, pk: UUID) -> HttpResponse:
    basis = find(request, IndexBasis, pk, Right.TRAIN)
    retire_index(basis, by=request.user)
    messages.success(request, f"{basis} is retired.")
    return redirect(url_of(basis))
