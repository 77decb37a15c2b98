"""Views that add a model, hand one out, or put one to use or out of it."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import redirect, render
from django.views.decorators.http import require_GET, require_POST

from analysis.scoring.model.sharing import MAX_BYTES
from emgweb.scoring import activation, transfer
from emgweb.scoring.models import Model
from emgweb.scoring.reference import use_reference
from emgweb.scoring.standing import in_words, standing_of
from emgweb.scoring.training import choice_of, request_training
from emgweb.studies.access import Right
from emgweb.studies.models import Study
from frontend.models.card import confounding_findings
from frontend.models.forms import CohortForm, TrainingForm, UploadForm
from frontend.parts.forms import attempt, objections_as_messages, posted
from frontend.parts.page import find, page, url_of


def train(request: HttpRequest, pk: UUID) -> HttpResponse:
    study = find(request, Study, pk, Right.TRAIN)
    form = TrainingForm(study, posted(request), _choices_again(study, request.GET.get("like", "")))
    if model := attempt(form, lambda: request_training(study, by=request.user, **form.cleaned_data)):
        return redirect(url_of(model))
    return page(request, "models/train.html", within=study, tab="models", form=form)


@require_POST
def counts(request: HttpRequest, pk: UUID) -> HttpResponse:
    form = CohortForm(find(request, Study, pk, Right.TRAIN), request.POST)
    return render(request, "models/counts.html", {"cohort": attempt(form, form.cohort), "form": form})


def upload(request: HttpRequest, pk: UUID) -> HttpResponse:
    study, form = find(request, Study, pk, Right.TRAIN), UploadForm(request)
    if model := attempt(form, lambda: transfer.upload_model(study, form.cleaned_data["file"], by=request.user)):
        messages.success(request, f"Added {model}. It gives no score until you activate it.")
        return redirect(url_of(model))
    return page(request, "models/upload.html", within=study, tab="models", form=form, most_mb=MAX_BYTES // 10**6)


@require_GET
def download(request: HttpRequest, pk: UUID) -> HttpResponseBase:
    model = find(request, Model, pk, Right.EXPORT)
    with objections_as_messages(request):
        return transfer.download(model, by=request.user)
    return redirect(url_of(model))


@require_POST
def reference(request: HttpRequest, pk: UUID) -> HttpResponse:
    study = find(request, Study, pk, Right.TRAIN)
    with objections_as_messages(request):
        model = use_reference(study, by=request.user)
        _say_active(request, model)
        return redirect(url_of(model))
    return redirect("models", study.pk)


@require_POST
def activate(request: HttpRequest, pk: UUID) -> HttpResponse:
    model = find(request, Model, pk, Right.TRAIN)
    with objections_as_messages(request):
        activation.activate(model, by=request.user)
        _say_active(request, model)
    return redirect(url_of(model))


@require_POST
def retire(request: HttpRequest, pk: UUID) -> HttpResponse:
    model = find(request, Model, pk, Right.TRAIN)
    activation.retire(model, by=request.user)
    messages.success(request, f"{model} is retired. Its scores are kept as earlier scores.")
    return redirect(url_of(model))


def _say_active(request: HttpRequest, model: Model) -> None:
    replaced = in_words(standing_of(model).replaced)
    instead = f" It replaces {replaced}, whose scores are kept as earlier scores." if replaced else ""
    messages.success(request, f"{model} is active.{instead}")


def _choices_again(study: Study, version: str) -> dict[str, object] | None:
    """Those of an earlier model, without the recordings whose findings told its groups apart."""
    model = next((each for each in study.models.defer("report") if str(each.version) == version), None)
    if model is None or not model.trained_here:
        return None
    findings = [*model.excluded_findings, *confounding_findings(model)]
    return choice_of(model) | {"excluded_findings": findings, "seed": model.seed, "permutations": model.permutations}
