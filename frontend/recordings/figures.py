"""An analysis's figures. The signal's is fetched anew for each zoom."""

from uuid import UUID

from django import forms
from django.http import Http404, HttpRequest, JsonResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_safe

from analysis.features.catalogue import FAMILIES
from analysis.signals import Span
from analysis.traces import VIEWS, View
from emgweb.audit.viewing import note_viewed
from emgweb.jobs.models import Status
from emgweb.recordings.models import BULKY, Analysis
from emgweb.recordings.stored import outline_of, traces_of, with_series_of
from emgweb.studies.access import visible
from frontend.figures.methods import FIGURES
from frontend.figures.signal import signal_figure
from frontend.figures.style import Json


class Window(forms.Form):
    start = forms.FloatField(required=False)
    end = forms.FloatField(required=False)
    view = forms.ChoiceField(choices=[(view, view) for view in VIEWS], required=False)
    family = forms.ChoiceField(choices=[(key, family.title) for key, family in FAMILIES.items()], required=False)

    def span(self, *, duration_s: float) -> Span:
        """The part of the window that the recording covers; where that is nothing, the whole recording."""
        start_s, end_s = (
            max(self.cleaned_data["start"] or 0, 0),
            min(self.cleaned_data["end"] or duration_s, duration_s),
        )
        return Span(start_s, end_s) if start_s < end_s else Span(0, duration_s)


@require_safe
def signal(request: HttpRequest, pk: UUID) -> JsonResponse:
    analysis = _finished(request, pk)
    window = Window(request.GET)
    if not window.is_valid():
        return JsonResponse(window.errors.get_json_data(), status=400)
    view: View = window.cleaned_data["view"] or "raw"
    with outline_of(analysis) as outline, traces_of(analysis) as traces:
        span = window.span(duration_s=outline.results.duration_s)
        return _compact(signal_figure(outline, traces, span=span, view=view, family=window.cleaned_data["family"]))


@require_safe
def method(request: HttpRequest, pk: UUID) -> JsonResponse:
    analysis, figure = _finished(request, pk), FIGURES.get(request.GET.get("name", ""))
    with outline_of(analysis) as outline:
        if figure is None or (figure.kind, figure.series) not in outline.series:
            raise Http404
    return _compact(figure.draw(with_series_of(analysis, outline.results)))


def _finished(request: HttpRequest, pk: UUID) -> Analysis:
    analyses = visible(Analysis, request.user).defer(*BULKY, "description")
    analysis = get_object_or_404(analyses, pk=pk, status=Status.DONE)
    note_viewed(request, [analysis])
    return analysis


def _compact(drawn: Json) -> JsonResponse:
    return JsonResponse(drawn, json_dumps_params={"separators": (",", ":")})
