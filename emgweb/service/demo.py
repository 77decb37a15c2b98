"""The demo: a simulated two-site study, loaded through the ordinary upload. Loading it again adds nothing twice."""

from django.contrib.auth.models import User
from django.db import transaction
from tqdm import tqdm

from analysis.errors import InputError
from analysis.tasks import Task
from emgweb.jobs.models import Status
from emgweb.recordings.models import Analysis
from emgweb.scoring.models import Activation
from emgweb.scoring.motor_index import fit_first_indices
from emgweb.scoring.training import request_training
from emgweb.service import demo_wrist
from emgweb.service.demo_plan import PROTOCOL, plan
from emgweb.service.demo_records import DESCRIPTION, add_staff, password, record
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
    staff[demo_wrist.STAFF] = "sees the wrist examination only"
    return [(name, password(name), purpose) for name, purpose in ({"admin": "sees everything"} | staff).items()]


@transaction.atomic
def _create_study() -> Study:
    if User.objects.exists() or Study.objects.exists():
        raise InputError("This installation is in use. Give the demo a folder of its own with EMGWEB_DATA_DIR.")
    study = Study.objects.create(name=STUDY, simulated=True, protocol=list(PROTOCOL), description=DESCRIPTION)
    admin = User.objects.create_superuser("admin", password=password("admin"))
    Membership.objects.create(user=admin, study=study, role=Role.MANAGER)
    for letter, (name, time_zone) in _SITES.items():
        add_staff(f"staff-{letter}", Site.objects.create(study=study, name=name, time_zone=time_zone))
    return study


def _load(study: Study) -> None:
    for planned in tqdm(plan(study), "Simulating", disable=None):
        record(planned)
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
