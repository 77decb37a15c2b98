"""Views that queue a training, or put a model to use or out of it."""

from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from emgweb.scoring import activation
from emgweb.scoring.models import Model
from emgweb.scoring.training import request_training
from emgweb.studies.access import Right
from emgweb.studies.models import Study
from frontend.models.forms import CohortForm, TrainingForm
from frontend.parts.forms import attempt, objections_as_messages, posted
from frontend.parts.page import find, page, url_of


def train(request: HttpRequest, pk: UUID) -> HttpResponse:
    study = find(request, Study, pk, Right.TRAIN)
    form = TrainingForm(study, posted(request))
    if model := attempt(form, lambda: request_training(study, by=request.user, **form.cleaned_data)):
        return redirect(url_of(model))
    return page(request, "models/train.html", within=study, tab="models", form=form)


@require_POST
def counts(request: HttpRequest, pk: UUID) -> HttpResponse:
    form = CohortForm(find(request, Study, pk, Right.TRAIN), request.POST)
    return render(request, "models/counts.html", {"tallies": attempt(form, form.tallies), "form": form})


@require_POST
def activate(request: HttpRequest, pk: UUID) -> HttpResponse:
    model = find(request, Model, pk, Right.TRAIN)
    with objections_as_messages(request):
        activation.activate(model, by=request.user)
    return redirect(url_of(model))


@require_POST
def retire(request: HttpRequest, pk: UUID) -> HttpResponse:
    model = find(request, Model, pk, Right.TRAIN)
    activation.retire(model, by=request.user)
    messages.success(request, f"{model} is retired. Its scores are kept.")
    return redirect(url_of(model))
