"""Sessions' values of the motor index under the active bases."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from uuid import UUID

from analysis.scoring import MotorIndex, Reading, UnreadableModelError
from analysis.scoring.model.score import Caution
from emgweb.base.person import Person
from emgweb.jobs.models import Status
from emgweb.recordings.models import Analysis
from emgweb.recordings.stored import results_of
from emgweb.scoring.index_cautions import index_cautions
from emgweb.scoring.models import IndexBasis
from emgweb.studies.access import visible
from emgweb.studies.models import Session, Study


@dataclass(frozen=True)
class SessionReading:
    basis: IndexBasis
    reading: Reading
    cautions: Sequence[Caution]
    """Of the basis."""


def readings_of(study: Study, sessions: Iterable[Session], user: Person) -> dict[UUID, list[SessionReading]]:
    """By session id, a reading for each of its tasks that has an active basis. Many take no more queries than one.

    The caller passes only sessions that the user may see.
    """
    readings: dict[UUID, list[SessionReading]] = {session.pk: [] for session in sessions}
    bases = {basis.task: basis for basis in visible(IndexBasis, user).filter(study=study, active=True)}
    analyses = Analysis.objects.filter(current_for__session__in=list(readings), current_for__task__in=list(bases))
    visits = defaultdict(list)
    for analysis in analyses.select_related("recording").defer("description", "layout"):
        visits[analysis.recording.task, analysis.recording.session_id].append(analysis)
    cautions = {task: index_cautions(bases[task]) for task in {task for task, _ in visits}}
    for (task, session_id), visit in sorted(visits.items()):
        readings[session_id].append(SessionReading(bases[task], _read(bases[task], visit), cautions[task]))
    return readings


def _read(basis: IndexBasis, visit: Sequence[Analysis]) -> Reading:
    try:
        index = MotorIndex.from_json(basis.fitted)
    except UnreadableModelError as error:
        return Reading(index=None, withheld=f"{basis} cannot be loaded. {error}")
    done = [results_of(analysis) for analysis in visit if analysis.status == Status.DONE]
    if not done:
        return Reading(index=None, withheld="The index follows once the analysis of a recording is done.")
    reading = index.read(done)
    if len(done) < len(visit):
        return replace(reading, notes=(*reading.notes, "A recording whose analysis is not done is left out."))
    return reading
