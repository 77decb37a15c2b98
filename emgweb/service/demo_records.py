"""What the demo's studies are made of: logins, and simulated recordings that go through the ordinary upload."""

import io
from dataclasses import dataclass

from django.contrib.auth.models import User
from django.core.files.base import ContentFile

from analysis.simulation import simulate, write_edf
from analysis.tasks import Task
from emgweb.data_folder import stored_secret
from emgweb.recordings.upload import upload
from emgweb.studies.models import Membership, Role, Session, Site

DESCRIPTION = "No real person is in this study, and it says nothing about accuracy."


@dataclass(frozen=True)
class Planned:
    session: Session
    task: Task
    group: str
    seed: int
    repetition: int = 0
    hours_since_dose: float | None = None
    duration_s: float | None = None
    in_examination: bool = False


def password(username: str) -> str:
    return stored_secret(f"demo-password-{username}", entropy_bytes=9)


def add_staff(username: str, site: Site) -> None:
    user = User.objects.create_user(username, password=password(username))
    Membership.objects.create(user=user, study=site.study, site=site, role=Role.STAFF)


def record(planned: Planned) -> None:
    """Unless the visit has this task already. A patient's visit is rated first, so that no interruption loses that."""
    session = planned.session
    if session.recordings.filter(task=planned.task).exists():
        return
    simulation = simulate(
        group=planned.group,
        task=planned.task,
        seed=planned.seed,
        repetition=planned.repetition,
        hours_since_dose=planned.hours_since_dose,
        duration_s=planned.duration_s,
        in_examination=planned.in_examination,
    )
    if planned.group == "pd" and session.updrs_iii is None:
        session.updrs_iii = simulation.updrs_iii
        session.save()
    file = io.BytesIO()
    write_edf(simulation.recording, file)
    upload(ContentFile(file.getvalue(), "simulated.edf"), session=session, task=planned.task, by=None)
