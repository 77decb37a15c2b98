from uuid import UUID

from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.http import require_safe

from emgweb.jobs.models import Status
from emgweb.scoring.cautions import changes_notice
from emgweb.scoring.models import IndexBasis, Model
from emgweb.studies.access import Right, may, require_all_sites, require_unblinded, sees_all_sites, visible
from emgweb.studies.models import TASK_CHOICES, Study
from frontend.figures.evaluation import FIGURES
from frontend.models.card import card_of
from frontend.models.comparison import comparison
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
    return page(
        request,
        "models/index.html",
        within=study,
        tab="models",
        models=JobListing(request, "models", rows, COLUMNS, "-version"),
        bases=Listing(
            request, "indices", visible(IndexBasis, request.user).filter(study=study), BASIS_COLUMNS, "-version"
        ),
        may_train=may(request.user, Right.TRAIN, study),
        may_compare=sees_all_sites(request.user, study) and rows.filter(status=Status.DONE).count() > 1,
    )


@require_safe
def detail(request: HttpRequest, pk: UUID) -> HttpResponse:
    model = find(request, Model, pk)
    return page(
        request,
        "models/detail.html",
        within=model.study,
        tab="models",
        model=model,
        changes_notice=changes_notice(model),
        card=card_of(model) if model.report and sees_all_sites(request.user, model.study) else None,
        activation=model.activations.order_by("created_at").last() if model.active else None,
        may_train=may(request.user, Right.TRAIN, model),
    )


@require_safe
def figure(request: HttpRequest, pk: UUID) -> JsonResponse:
    model = find(request, Model, pk)
    require_all_sites(request.user, model.study)
    name = request.GET.get("name", "roc")
    if name not in FIGURES or not (model.report and model.report.get(name)):
        raise Http404
    return JsonResponse(FIGURES[name](model.report | {"simulated": model.simulated}))


@require_safe
def compare(request: HttpRequest, pk: UUID) -> HttpResponse:
    study = find(request, Study, pk)
    require_unblinded(request.user, study)
    require_all_sites(request.user, study)
    trained = list(_models(request, study).filter(status=Status.DONE).order_by("-version"))
    asked = [model for model in trained if str(model.version) in request.GET.getlist("version")]
    chosen = (asked or trained[:2])[:MOST_COMPARED][::-1]
    context = {"trained": trained, "chosen": chosen, "most": MOST_COMPARED, "comparison": comparison(chosen)}
    return page(request, "models/compare.html", within=study, tab="models", **context)


def _models(request: HttpRequest, study: Study) -> QuerySet[Model]:
    return visible(Model, request.user).filter(study=study).prefetch_related("active_for")
