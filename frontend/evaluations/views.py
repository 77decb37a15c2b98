from typing import Any
from uuid import UUID

from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_safe

from analysis.scoring.evaluation.external_verdict import FIGURES as COMPARED
from analysis.scoring.rating.evaluation import BASELINES
from emgweb.audit.viewing import note_viewed
from emgweb.evaluations.models import Entry, Evaluation, Outcome
from emgweb.evaluations.notices import notices
from emgweb.jobs.models import Status
from emgweb.studies.access import Right, may, require_all_sites, require_unblinded, sees_all_sites, visible
from emgweb.studies.models import Study
from frontend.evaluations.forms import RatingForm, ValidationForm
from frontend.figures.evaluation import FIGURES
from frontend.figures.predictions import predictions
from frontend.parts.forms import attempt
from frontend.parts.job_listing import JobListing
from frontend.parts.listing import ListColumn, Listing
from frontend.parts.page import find, page, url_of

_COLUMNS = (
    ListColumn("Evaluation", "number", searched=True),
    ListColumn("Finding"),
    ListColumn("Warnings", numeric=True),
    ListColumn("Status", "status", searched=True, labels=Status.choices),
)
_ENTRY_COLUMNS = (
    ListColumn("Subject", "subject__code", searched=True),
    ListColumn("Recording"),
    ListColumn("Outcome", "outcome", searched=True, labels=Outcome.choices),
    ListColumn("Reason", "message", searched=True),
)


@require_safe
def index(request: HttpRequest, pk: UUID) -> HttpResponse:
    study = find(request, Study, pk)
    require_unblinded(request.user, study)
    rows = visible(Evaluation, request.user).filter(study=study).select_related("model").defer("model__report")
    return page(
        request,
        "evaluations/index.html",
        within=study,
        tab="models",
        evaluations=JobListing(request, "evaluations", rows, _COLUMNS, "-number"),
        may_train=may(request.user, Right.TRAIN, study),
    )


def validate(request: HttpRequest, pk: UUID) -> HttpResponse:
    return _asking(request, pk, ValidationForm, "evaluations/validate.html")


def predict(request: HttpRequest, pk: UUID) -> HttpResponse:
    return _asking(request, pk, RatingForm, "evaluations/predict.html")


def _asking(request: HttpRequest, pk: UUID, kind: type[RatingForm | ValidationForm], template: str) -> HttpResponse:
    study = find(request, Study, pk, Right.TRAIN)
    form = kind(request, study)
    if evaluation := attempt(form, form.write):
        return redirect(url_of(evaluation))
    return page(request, template, within=study, tab="models", form=form)


@require_safe
def detail(request: HttpRequest, pk: UUID) -> HttpResponse:
    evaluation = find(request, Evaluation, pk)
    model = evaluation.model
    context: dict[str, Any] = {
        "evaluation": evaluation,
        "notices": notices(evaluation),
        "readable_model": model if model and may(request.user, Right.READ, model) else None,
    }
    if evaluation.report and sees_all_sites(request.user, evaluation.study):
        unused = (
            _entries(request, evaluation).exclude(outcome=Outcome.USED).select_related("subject__site", "recording")
        )
        entries = Listing(request, "recordings", unused, _ENTRY_COLUMNS, "subject__code")
        context |= {"report": evaluation.report, "entries": entries, "compared": COMPARED}
        held = evaluation.report.get("baselines", {})  # PostgreSQL does not keep the order of keys.
        context["baselines"] = [held[name] for name in BASELINES if name in held]
    return page(request, "evaluations/detail.html", within=evaluation.study, tab="models", **context)


@require_safe
def figure(request: HttpRequest, pk: UUID) -> JsonResponse:
    evaluation = find(request, Evaluation, pk)
    require_all_sites(request.user, evaluation.study)
    if not evaluation.report:
        raise Http404
    report = evaluation.report | {"simulated": evaluation.simulated}
    if evaluation.target:
        entries = _entries(request, evaluation).exclude(predicted=None).select_related("recording")
        visits = list({entry.recording and entry.recording.session_id: entry for entry in entries}.values())
        note_viewed(request, visits, listed=True)
        return JsonResponse(predictions(report, visits))
    if (name := request.GET.get("name", "roc")) not in ("roc", "calibration", "confusion"):
        raise Http404
    return JsonResponse(FIGURES[name](report | {"groups": evaluation.groups}))


def _entries(request: HttpRequest, evaluation: Evaluation) -> QuerySet[Entry]:
    return visible(Entry, request.user).filter(evaluation=evaluation)
