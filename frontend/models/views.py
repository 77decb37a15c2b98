from collections.abc import Iterable
from uuid import UUID

from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.http import require_safe

from analysis.quality.codes import FINDING_LABELS
from emgweb.jobs.models import Status
from emgweb.scoring.activation import can_retire
from emgweb.scoring.choosing import may_read_report
from emgweb.scoring.models import IndexBasis, Model
from emgweb.scoring.reference import offer_for
from emgweb.scoring.standing import holders_of, in_words, standing_of, standings
from emgweb.scoring.transfer import why_no_download
from emgweb.studies.access import Right, may, require_all_sites, require_unblinded, sees_all_sites, visible
from emgweb.studies.models import TASK_CHOICES, Study
from frontend.figures.evaluation import FIGURES
from frontend.models.card import activation_question, card_of, confounding_findings
from frontend.models.comparison import comparison
from frontend.models.naming import names_of
from frontend.parts.job_listing import JobListing
from frontend.parts.listing import ListColumn, Listing
from frontend.parts.page import find, page

COLUMNS = (
    ListColumn("Model", "version", searched=True),
    ListColumn("Recipe", "recipe", searched=True),
    ListColumn("Subjects", numeric=True),
    ListColumn("AUC (95% interval)", numeric=True),
    ListColumn("Warnings", numeric=True),
    ListColumn("Status", "status", searched=True, labels=Status.choices),
)
BASIS_COLUMNS = (
    ListColumn("Index", "version", searched=True),
    ListColumn("Task", "task", searched=True, labels=TASK_CHOICES),
    ListColumn("Subjects", numeric=True),
    ListColumn("Variance held", numeric=True),
    ListColumn("Warnings", numeric=True),
    ListColumn("Status", "active"),
)
MOST_COMPARED = 4


@require_safe
def index(request: HttpRequest, pk: UUID) -> HttpResponse:
    study = find(request, Study, pk)
    require_unblinded(request.user, study)
    rows = _models(request, study)
    models, offer = JobListing(request, "models", rows, COLUMNS, "-version"), offer_for(study, request.user)
    _with_standing(models.page, study)
    return page(
        request,
        "models/index.html",
        within=study,
        tab="models",
        models=models,
        offer=offer,
        offer_suits=offer and offer.suits(study),
        offer_replaces=in_words(holders_of(study.pk, offer.tasks)) if offer else "",
        bases=Listing(
            request, "indices", visible(IndexBasis, request.user).filter(study=study), BASIS_COLUMNS, "-version"
        ),
        may_train=may(request.user, Right.TRAIN, study),
        may_compare=sees_all_sites(request.user, study) and rows.filter(status=Status.DONE).count() > 1,
    )


@require_safe
def detail(request: HttpRequest, pk: UUID) -> HttpResponse:
    model = find(request, Model, pk)
    standing, may_train = standing_of(model), may(request.user, Right.TRAIN, model)
    return page(
        request,
        "models/detail.html",
        within=model.study,
        tab="models",
        model=model,
        names=names_of(model),
        standing=standing,
        question=activation_question(model, standing),
        can_retire=can_retire(model, standing.state),
        no_download=why_no_download(model),
        findings=confounding_findings(model) if may_train and model.trained_here else {},
        excluded_findings=[FINDING_LABELS.get(code, code) for code in model.excluded_findings],
        card=card_of(model) if model.report and may_read_report(request.user, model) else None,
        activation=model.activations.order_by("created_at").last() if model.active else None,
        may_train=may_train,
    )


@require_safe
def figure(request: HttpRequest, pk: UUID) -> JsonResponse:
    model = find(request, Model, pk)
    if model.trained_here:
        require_all_sites(request.user, model.study)
    name = request.GET.get("name", "roc")
    if name not in FIGURES or not (model.report and model.report.get(name)):
        raise Http404
    names = names_of(model)
    known = {"simulated": model.simulated, "groups": [names.positive.heading, names.negative.heading]}
    return JsonResponse(FIGURES[name](model.report | known))


@require_safe
def compare(request: HttpRequest, pk: UUID) -> HttpResponse:
    study = find(request, Study, pk)
    require_unblinded(request.user, study)
    require_all_sites(request.user, study)
    trained = list(_models(request, study).filter(status=Status.DONE).order_by("-version"))
    asked = [model for model in trained if str(model.version) in request.GET.getlist("version")]
    chosen = (asked or trained[:2])[:MOST_COMPARED][::-1]
    _with_standing(chosen, study)
    context = {"trained": trained, "chosen": chosen, "most": MOST_COMPARED, "comparison": comparison(chosen)}
    return page(request, "models/compare.html", within=study, tab="models", **context)


def _models(request: HttpRequest, study: Study) -> QuerySet[Model]:
    return visible(Model, request.user).filter(study=study).prefetch_related("active_for")


def _with_standing(models: Iterable[Model], study: Study) -> None:
    by_id = standings(study.pk)
    for model in models:
        model.standing = by_id[model.pk]  # type: ignore[attr-defined]
