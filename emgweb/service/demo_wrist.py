"""The demo's study of the wrist examination. It is loaded while the service answers, so that it delays no start.

Each step looks for what is there already, and so the next start goes on where an interrupted one stopped.
"""

import logging
from collections.abc import Iterator
from datetime import datetime, timedelta
from threading import Event

from django.contrib.auth.models import User
from django.db import connection, transaction
from django.db.models import QuerySet

from analysis.tasks import Task
from analysis.tasks.examinations import WRIST
from emgweb.jobs.models import Status
from emgweb.recordings.models import Analysis
from emgweb.scoring.models import Origin
from emgweb.scoring.training import request_training
from emgweb.service.demo_records import DESCRIPTION, Planned, add_staff, record
from emgweb.studies.models import MedicationState, Site, Study

logger = logging.getLogger(__name__)

STUDY = "Simulated wrist examination"
STAFF = "staff-c"

_LABELLED_SUBJECTS = 24
_NEW_SUBJECTS = 4
"""They have no group. The last could not hold the weight."""
_FIRST_SEED = 100
_FIRST_DAY = datetime.fromisoformat("2025-05-05T10:00")
_HOURS_SINCE_DOSE = 2
_WAITING_AT_MOST = 4
"""So that a visitor's own upload finds the queue short."""
_POLL_S = 0.2


def load_in_background(stop: Event) -> None:
    """A failure here, such as a visit that a visitor has locked, must not end the service."""
    try:
        load_wrist_study(stop)
    except Exception:
        logger.exception("The study “%s” could not be loaded in full. Start the demo again to go on.", STUDY)
    finally:
        connection.close()


def load_wrist_study(stop: Event) -> None:
    """Until all is recorded and the model's training is queued, or until `stop` is set."""
    study = Study.objects.filter(name=STUDY, simulated=True).first() or _create_study()
    if study.models.filter(origin=Origin.TRAINED).exclude(status=Status.FAILED).exists():
        return
    analyses = Analysis.objects.filter(recording__session_site__study=study)
    for planned in _recordings(study.sites.earliest("created_at")):
        if not _worked_off(analyses, stop, leaving=_WAITING_AT_MOST):
            return
        record(planned)
    if _worked_off(analyses, stop, leaving=0):
        request_training(study, by=None, tasks=WRIST.tasks, activate_when_trained=True)


@transaction.atomic
def _create_study() -> Study:
    study = Study.objects.create(name=STUDY, simulated=True, protocol=list(WRIST.tasks), description=DESCRIPTION)
    site = Site.objects.create(study=study, name="Site C", time_zone="Europe/Berlin")
    if not User.objects.filter(username=STAFF).exists():
        add_staff(STAFF, site)
    return study


def _recordings(site: Site) -> Iterator[Planned]:
    """Patients are seen on their medication, so that the groups overlap as in a clinic."""
    count = _LABELLED_SUBJECTS + _NEW_SUBJECTS
    for number in range(count):
        group = ("pd", "control")[number % 2]
        traits = {
            "group": group if number < _LABELLED_SUBJECTS else "unknown",
            "sex": "fm"[number // 2 % 2],
            "birth_year": 1945 + number // 2 * 7 % 23,
        }
        subject = site.subjects.get_or_create(code=f"SIM-C{number + 1:02}", defaults=traits)[0]
        started_at = site.localize(_FIRST_DAY + timedelta(days=number))
        state, hours = (MedicationState.ON, _HOURS_SINCE_DOSE) if group == "pd" else (MedicationState.NONE, None)
        if hours:
            subject.doses.get_or_create(taken_at=started_at - timedelta(hours=hours), drug="Levodopa", amount_mg=100)
        visit = subject.sessions.get_or_create(label="Baseline", started_at=started_at, medication_state=state)[0]
        for task in WRIST.tasks:
            if (number, task) != (count - 1, Task.WEIGHT_HOLD):
                yield Planned(visit, task, group, _FIRST_SEED + number, hours_since_dose=hours, in_examination=True)


def _worked_off(analyses: QuerySet[Analysis], stop: Event, *, leaving: int) -> bool:
    """Waits until no more than so many are unfinished. False if stopped."""
    while not stop.is_set() and analyses.filter(status__in=(Status.QUEUED, Status.RUNNING)).count() > leaving:
        stop.wait(_POLL_S)
    return not stop.is_set()
