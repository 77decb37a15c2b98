"""The signal's figure, fetched anew for each zoom."""

from uuid import UUID

from django import forms
from django.http import Http404, HttpRequest, JsonResponse
from django.views.decorators.http import require_safe

from analysis.signals import Span
from analysis.traces import VIEWS, View
from emgweb.jobs.models import Status
from emgweb.recordings.models import Analysis
from emgweb.recordings.stored import results_of, traces_of
from frontend.figures.signal import signal_figure
from frontend.parts.page import find


class Window(forms.Form):
    start = forms.FloatField(required=False)
    end = forms.FloatField(required=False)
    view = forms.ChoiceField(choices=[(view, view) for view in VIEWS], required=False)

    def span(self, *, duration_s: float) -> Span:
        """The part of the window that the recording covers; where that is nothing, the whole recording."""
        start_s, end_s = (
            max(self.cleaned_data["start"] or 0, 0),
            min(self.cleaned_data["end"] or duration_s, duration_s),
        )
        return Span(start_s, end_s) if start_s < end_s else Span(0, duration_s)


@require_safe
def figure(request: HttpRequest, pk: UUID) -> JsonResponse:
    analysis = find(request, Analysis, pk)
    if analysis.status != Status.DONE:
        raise Http404
    window = Window(request.GET)
    if not window.is_valid():
        return JsonResponse(window.errors.get_json_data(), status=400)
    results = results_of(analysis)
    span = window.span(duration_s=results.duration_s)
    view: View = window.cleaned_data["view"] or "raw"
    with traces_of(analysis) as traces:
        drawn = signal_figure(results, traces, span=span, view=view)
    return JsonResponse(drawn, json_dumps_params={"separators": (",", ":")})
