"""Reading a cohort's recordings for the library, in an order and under names that depend on the data alone."""

from collections.abc import Iterable, Iterator, Mapping

from django.db.models import QuerySet

from analysis.errors import InputError
from analysis.scoring import Case
from analysis.scoring.cohort.cases import Refusal
from emgweb.jobs.models import Status
from emgweb.recordings.models import Recording
from emgweb.scoring.cases import case_of

_NOT_ANALYSED = Refusal("not_analysed", "It had not been analysed yet.")
_UNFINISHED: Mapping[str, Refusal] = {
    Status.FAILED: Refusal("failed", "Its analysis had failed."),
    Status.NEEDS_INPUT: Refusal("needs_input", "It was waiting for an answer about its rate, unit or channels."),
}


def read_cases(recordings: QuerySet[Recording], *, with_series: bool) -> Iterator[tuple[Recording, Case | Refusal]]:
    """Each with its case, or why it has none. One query, so that an analysis that ends meanwhile is one of the two."""
    ordered = (
        recordings.select_related("analysis", "session__subject__site")
        .defer("analysis__features", "analysis__layout")
        .order_by("session__subject__code", "session__subject__site__name", "sha256", "session__placed_at", "start_s")
    )
    for recording in ordered.iterator(200):
        analysis = recording.analysis
        if analysis is None or analysis.status != Status.DONE:
            yield recording, _UNFINISHED.get(analysis.status if analysis else "", _NOT_ANALYSED)
            continue
        analysis.recording = recording
        try:
            case = case_of(analysis, with_series=with_series)
        except FileNotFoundError:
            raise InputError("A recording's stored curves are missing. Restore the files from a backup.") from None
        yield recording, case


def aliases(ids: Iterable[str], prefix: str) -> dict[str, str]:
    """Folds and resamples follow the order of names. Ids are random, so data imported anew would give other figures."""
    return {pk: f"{prefix}{number:07}" for number, pk in enumerate(dict.fromkeys(ids))}
