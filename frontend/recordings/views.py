from typing import Any
from uuid import UUID

from django.http import FileResponse, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_safe

from analysis.features.catalogue import FAMILIES
from analysis.sensors import has_axes
from analysis.traces import VIEWS
from emgweb.jobs.models import Status
from emgweb.recordings.models import BULKY, Analysis, Recording
from emgweb.recordings.stored import outline_of
from emgweb.recordings.upload import download_name
from emgweb.reports.control_range import ranges_for
from emgweb.scoring.history import earlier_of_analysis, score_of
from emgweb.studies.access import Right, may, of_study, visible
from emgweb.studies.models import Study
from emgweb.workflows.splitting import may_undo_split
from frontend.figures.methods import FIGURES
from frontend.mapping.prompts import unknowns, used_montage
from frontend.parts.page import find, page
from frontend.recordings.exclusions import ExclusionForm, shown_exclusions
from frontend.recordings.features import feature_tables
from frontend.recordings.forms import CorrectionForm
from frontend.recordings.listing import recording_listing
from frontend.recordings.standing import Standing
from frontend.recordings.twins import twins_of


@require_safe
def index(request: HttpRequest, pk: UUID) -> HttpResponse:
    study = find(request, Study, pk)
    rows = of_study(visible(Recording, request.user), study).filter(split_at=None)
    recordings = recording_listing(request, rows)
    return page(request, "recordings/index.html", within=study, tab="recordings", recordings=recordings)


@require_safe
def detail(request: HttpRequest, pk: UUID) -> HttpResponse:
    recordings = visible(Recording, request.user).select_related("analysis").defer("analysis__results")
    recording = get_object_or_404(recordings, pk=pk)
    if recording.split_at:
        return _whole_page(request, recording)
    return _analysis_page(request, recording, recording.analysis)


@require_safe
def earlier(request: HttpRequest, pk: UUID) -> HttpResponse:
    analysis = get_object_or_404(visible(Analysis, request.user).defer("results"), pk=pk)
    return _analysis_page(request, analysis.recording, analysis)


@require_safe
def original(request: HttpRequest, pk: UUID) -> FileResponse:
    recording = find(request, Recording, pk)
    return FileResponse(
        recording.original.open("rb"),
        as_attachment=True,
        filename=download_name(recording),
        content_type="application/octet-stream",
    )


def _whole_page(request: HttpRequest, whole: Recording) -> HttpResponse:
    parts = whole.parts.select_related("analysis", "own_task").defer(*(f"analysis__{name}" for name in BULKY))
    may_enter = not whole.session.locked_at and may(request.user, Right.ENTER_DATA, whole)
    return page(
        request,
        "recordings/whole.html",
        within=whole,
        tab="recordings",
        recording=whole,
        parts=parts.order_by("start_s"),
        twin=twins_of(request, whole.session, [whole]).get(whole.pk),
        may_enter=may_enter,
        may_undo=may_enter and may_undo_split(request.user, whole),
    )


def _analysis_page(request: HttpRequest, recording: Recording, analysis: Analysis | None) -> HttpResponse:
    replaced = analysis is not None and analysis.pk != recording.analysis_id
    context: dict[str, Any] = {
        "recording": recording,
        "analysis": analysis,
        "analyses": recording.analyses.defer(*BULKY, "description"),
        "replaced": replaced,
        "twin": twins_of(request, recording.session, [recording]).get(recording.pk),
        "may_enter": not (replaced or recording.session.locked_at) and may(request.user, Right.ENTER_DATA, recording),
    }
    if analysis:
        context |= {"montage": used_montage(analysis), "unknowns": unknowns(analysis)}
        context["exclusions"] = shown_exclusions(analysis)
        if analysis.status == Status.DONE:
            context |= _findings(request, analysis)
        elif analysis.status == Status.NEEDS_INPUT:
            context["form"] = CorrectionForm(request, recording)
    return page(request, "recordings/detail.html", within=recording, tab="recordings", **context)


def _findings(request: HttpRequest, analysis: Analysis) -> dict[str, Any]:
    ranges = ranges_for(analysis.recording.session.subject, request.user)(analysis)
    with outline_of(analysis) as outline:
        results = outline.results
    windowed = {family for source in results.sources if source.indices for family in source.windows}
    return {
        "results": results,
        "has_axes": any(has_axes(sensor.kind) for sensor in results.sensors),
        "outdated": analysis.is_outdated(results),
        "steps": outline.steps,
        "families": {key: family.title for key, family in FAMILIES.items() if key in windowed},
        "figures": {name: each for name, each in FIGURES.items() if (each.kind, each.series) in outline.series},
        "standing": Standing.of(results, ranges),
        "tables": feature_tables(results, ranges),
        "exclusion_form": ExclusionForm(analysis.recording),
        "score": score_of(analysis, request.user),
        "earlier_scores": earlier_of_analysis(analysis, request.user),
        "views": VIEWS if results.of_kind("emg") else (),
    }
