"""One of everything at site A, and someone of each kind to ask for it."""

from datetime import timedelta
from importlib import import_module
from pathlib import Path
from types import SimpleNamespace

from django.contrib.auth.models import User
from django.utils import timezone

from emgweb.recordings.montages import correct_and_save_montage
from emgweb.scoring.motor_index import fit_index
from tests.clinic import NOON, add_active_model, add_cohort, add_recording, make_clinic, member, run_jobs, simulated_edf

MODULES = [import_module(f"tests.access.{path.stem}") for path in sorted(Path(__file__).parent.glob("rules_*.py"))]
RULES = [rule for module in MODULES for rule in module.RULES]


def build_world():
    clinic = make_clinic()
    world = SimpleNamespace(**vars(clinic.a), clinic=clinic, study=clinic.study, users=_users(clinic))
    _add_day(world)
    add_cohort(clinic, task="rest")
    add_active_model(clinic, task="rest")
    world.model = add_active_model(clinic, task="rest")  # So that the first one's scores are earlier scores.
    world.basis = fit_index(clinic.study, task="rest", by=None, activate=True)
    world.recording.refresh_from_db()
    world.analysis = world.recording.analysis
    for module in MODULES:
        if hasattr(module, "populate"):
            module.populate(world)
    run_jobs()
    return world


def _users(clinic):
    ended = member("ended", clinic.study, "manager")
    ended.memberships.update(ends_at=timezone.now() - timedelta(seconds=1))
    return {
        "administrator": User.objects.create_superuser("root"),
        "manager": clinic.manager,
        "investigator": clinic.investigator,
        "monitor": clinic.monitor,
        "staff": clinic.a.staff,
        "blinded": clinic.a.staff,
        "other_site": clinic.b.staff,
        "other_study": make_clinic("Tremor").manager,
        "ended": ended,
        "no_membership": User.objects.create_user("newcomer"),
        "read_only": clinic.manager,
        "stranger": None,
    }


def _add_day(world):
    """A visit OFF and one ON, a walk, and a file that cannot be read."""
    world.session.medication_state = "off"
    world.session.save()
    later = world.subject.sessions.create(started_at=NOON + timedelta(hours=1), medication_state="on")
    world.recording = add_recording(world.session, task="rest")
    add_recording(later, simulated_edf("pd", "rest", 1), task="rest")
    world.walk = add_recording(later, simulated_edf("pd", "free_walk", 1, 20), task="free_walk")
    add_recording(later, b"")
    run_jobs()
    world.recording.refresh_from_db()
    world.montage = correct_and_save_montage(world.recording, by=None).site.montages.get()
    run_jobs()
