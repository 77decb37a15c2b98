from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.utils import timezone
from django.views.decorators.http import require_safe

from analysis.results import Results
from emgweb import VERSION
from emgweb.jobs.models import Status
from emgweb.recordings.models import BULKY, Analysis, Recording
from emgweb.recordings.stored import outline_of
from emgweb.reports.checklist import checklist, outcomes
from emgweb.reports.control_range import ControlRanges, ranges_for
from emgweb.reports.key_measures import Measure, key_measures
from emgweb.scoring.current import session_scores
from emgweb.scoring.history import last_earlier, scores_of_visit
from emgweb.scoring.readings import readings_of
from emgweb.studies.access import visible
from emgweb.studies.dose_times import SinceDose, since_dose
from emgweb.studies.models import MedicationDose, Session
from frontend.doses.since import last_doses
from frontend.parts.page import find, page
from frontend.recordings.standing import Standing
from frontend.recordings.twins import twins_of
from frontend.visits.progress import Advice, advice_on, is_changing


@dataclass(frozen=True)
class Entry:
    recording: Recording
    twin: Recording | None
    since: SinceDose | None
    """Only where the recording has a time of its own."""
    results: Results | None = None
    measures: Sequence[Measure] = ()
    advice: Sequence[Advice] = ()
    standing: Standing | None = None


@require_safe
def report(request: HttpRequest, pk: UUID) -> HttpResponse:
    session = find(request, Session, pk)
    study = session.site.study
    recordings = visible(Recording, request.user).filter(session=session, split_at=None)
    doses = list(visible(MedicationDose, request.user).filter(subject=session.subject_id))
    found = outcomes(recordings)
    rows = recordings.select_related("analysis", "own_task").defer(
        *(f"analysis__{column}" for column in BULKY if column != "features")
    )
    in_order = list(rows.order_by("created_at"))
    twins = twins_of(request, session, in_order)
    ranges_of = ranges_for(session.subject, request.user)
    entries = [_entry(each, twins.get(each.pk), doses, ranges_of) for each in in_order]
    analyses = [entry.recording.analysis for entry in entries if entry.results and entry.recording.analysis]
    compared = [entry.standing for entry in entries if entry.standing and entry.standing.compared]
    return page(
        request,
        "reports/report.html",
        within=session,
        tab="sessions",
        session=session,
        last_doses=last_doses(session.started_at, doses),
        entries=entries,
        lacking=[step.task for step in checklist(study, found) if not step.is_in],
        unfinished=is_changing(found),
        scores=session_scores(session, request.user),
        earlier_scores=last_earlier(scores_of_visit(session, request.user)),
        readings=readings_of(study, [session], request.user)[session.pk],
        own_ranges=any(not each.reference for each in compared),
        references=list(dict.fromkeys(each.reference for each in compared if each.reference)),
        methods=_methods(entries),
        simulated=study.simulated or any(analysis.simulated for analysis in analyses),
        analysed_with=sorted({analysis.code_version for analysis in analyses}),
        version=VERSION,
        now=timezone.now(),
    )


def _entry(
    recording: Recording,
    twin: Recording | None,
    doses: list[MedicationDose],
    ranges_of: Callable[[Analysis], ControlRanges],
) -> Entry:
    since = since_dose(recording.started_at, doses)
    if not recording.analysis or recording.analysis.status != Status.DONE:
        return Entry(recording, twin, since)
    with outline_of(recording.analysis) as outline:
        results = outline.results
    ranges = ranges_of(recording.analysis)
    measures = key_measures(results, ranges.by_key)
    return Entry(recording, twin, since, results, measures, advice_on(results), Standing.of(results, ranges))


def _methods(entries: Sequence[Entry]) -> list[tuple[list[str], str]]:
    tasks: dict[str, list[str]] = defaultdict(list)
    for task in dict.fromkeys(entry.results.task for entry in entries if entry.results):
        tasks[task.declared.method].append(task)
    return [(each, method) for method, each in tasks.items()]
