"""The demo: a simulated two-site study, loaded through the ordinary upload. Loading it again adds nothing twice."""

import io

from django.contrib.auth.models import User
from django.core.files.base import ContentFile
from django.db import transaction
from tqdm import tqdm

from analysis.errors import InputError
from analysis.simulation import simulate, write_edf
from analysis.tasks import Task
from emgweb.data_folder import stored_secret
from emgweb.jobs.models import Status
from emgweb.recordings.models import Analysis
from emgweb.recordings.upload import upload
from emgweb.scoring.models import Activation
from emgweb.scoring.motor_index import fit_first_indices
from emgweb.scoring.training import request_training
from emgweb.service.demo_plan import PROTOCOL, Planned, plan
from emgweb.service.waiting import wait_for_jobs
from emgweb.studies.models import Membership, Role, Site, Study

STUDY = "Simulated demo study"
_SITES = {"a": ("Site A", "Europe/Helsinki"), "b": ("Site B", "Europe/Lisbon")}


def load_demo() -> list[tuple[str, str, str]]:
    """Returns each login's user name, password and purpose."""
    study = Study.objects.filter(name=STUDY, simulated=True).first() or _create_study()
    if not (study.models.filter(status=Status.DONE).exists() and study.index_bases.exists()):
        _load(study)
    wait_for_jobs(Activation.objects.filter(model__study=study), "Scoring")

    staff = {f"staff-{letter}": f"sees {name} only" for letter, (name, _) in _SITES.items()}
    return [(name, _password(name), purpose) for name, purpose in ({"admin": "sees everything"} | staff).items()]


def _password(username: str) -> str:
    return stored_secret(f"demo-password-{username}", entropy_bytes=9)


@transaction.atomic
def _create_study() -> Study:
    if User.objects.exists() or Study.objects.exists():
        raise InputError("This installation is in use. Give the demo a folder of its own with EMGWEB_DATA_DIR.")
    study = Study.objects.create(
        name=STUDY,
        simulated=True,
        protocol=list(PROTOCOL),
        description="No real person is in this study, and it says nothing about accuracy.",
    )
    admin = User.objects.create_superuser("admin", password=_password("admin"))
    Membership.objects.create(user=admin, study=study, role=Role.MANAGER)
    for letter, (name, time_zone) in _SITES.items():
        site = Site.objects.create(study=study, name=name, time_zone=time_zone)
        user = User.objects.create_user(f"staff-{letter}", password=_password(f"staff-{letter}"))
        Membership.objects.create(user=user, study=study, site=site, role=Role.STAFF)
    return study


def _load(study: Study) -> None:
    for planned in tqdm(plan(study), "Simulating", disable=None):
        _record(planned)
    analyses = Analysis.objects.filter(recording__session_site__study=study)
    wait_for_jobs(analyses.filter(recording__task=Task.WALK_10M), "Analysing the walks")
    model = study.models.exclude(status=Status.FAILED).first()
    model = model or request_training(study, by=None, tasks=[Task.WALK_10M], activate_when_trained=True)
    wait_for_jobs(analyses, "Analysing the rest")
    fit_first_indices(study)
    wait_for_jobs(study.models.filter(pk=model.pk), "Training")
    model.refresh_from_db()
    if model.status != Status.DONE:
        raise InputError(f"The demo's model could not be trained. {model.message}")


def _record(planned: Planned) -> None:
    simulation = simulate(
        group=planned.group,
        task=planned.task,
        seed=planned.seed,
        repetition=planned.repetition,
        hours_since_dose=planned.hours_since_dose,
        duration_s=planned.duration_s,
    )
    file = io.BytesIO()
    write_edf(simulation.recording, file)
    upload(ContentFile(file.getvalue(), "simulated.edf"), session=planned.session, task=planned.task, by=None)
    if planned.group == "pd" and planned.session.updrs_iii is None:
        planned.session.updrs_iii = round(simulation.updrs_iii)
        planned.session.save()
