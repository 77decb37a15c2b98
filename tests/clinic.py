"""A small two-site study for tests that run in this process."""

import io
from dataclasses import dataclass
from datetime import UTC, datetime
from functools import cache

from django.contrib.auth.models import User
from django.core.files.base import ContentFile

from analysis.simulation import simulate, write_edf
from emgweb.imports.running import carry_out
from emgweb.imports.tables import planned
from emgweb.jobs import life_cycle
from emgweb.jobs.models import Status
from emgweb.jobs.sweeper import job_types
from emgweb.recordings.upload import upload
from emgweb.scoring.training import request_training
from emgweb.studies.models import MedicationDose, Membership, Session, Site, Study, Subject

NOON = datetime(2025, 3, 4, 12, tzinfo=UTC)


@dataclass
class SiteData:
    site: Site
    staff: User
    subject: Subject
    session: Session
    dose: MedicationDose


@dataclass
class Clinic:
    study: Study
    a: SiteData
    b: SiteData
    manager: User
    investigator: User
    monitor: User


def member(name, study, role, site=None):
    user = User.objects.create_user(name)
    Membership.objects.create(user=user, study=study, role=role, site=site)
    return user


def make_clinic(name="Gait"):
    study = Study.objects.create(name=name)

    def site_data(letter, zone):
        site = Site.objects.create(study=study, name=f"{name} site {letter}", time_zone=zone)
        subject = Subject.objects.create(site=site, code=f"{name}-{letter}-001", group="pd")
        session = Session.objects.create(subject=subject, started_at=NOON)
        dose = MedicationDose.objects.create(subject=subject, taken_at=NOON, drug="Levodopa", amount_mg=100)
        return SiteData(site, member(f"{name}-staff-{letter}", study, "staff", site), subject, session, dose)

    leads = (member(f"{name}-{role}", study, role) for role in ("manager", "investigator", "monitor"))
    return Clinic(study, site_data("A", "Europe/Helsinki"), site_data("B", "America/New_York"), *leads)


@cache
def simulated_edf(group="pd", task="contraction", seed=0, duration_s=4, **options):
    file = io.BytesIO()
    write_edf(simulate(group=group, task=task, seed=seed, duration_s=duration_s, **options).recording, file)
    return file.getvalue()


def add_recording(session, content=None, *, task="contraction", name="recording.edf", **options):
    content = simulated_edf(task=task) if content is None else content
    return upload(ContentFile(content, name), session=session, task=task, by=None, **options).recording


def import_now(given, *, study, by, options):
    with planned(given, study=study, by=by, options=options) as plan:
        return carry_out(plan, study=study, by=by)


def run_jobs():
    """Do here what a worker would, until nothing is queued."""
    while queued := [job for kind in job_types() for job in kind.objects.filter(status=Status.QUEUED)]:
        for job in queued:
            life_cycle.run(type(job), job.pk)


def add_cohort(clinic, *, task="contraction", per_group=6):
    """Analysed recordings of simulated patients and controls, spread over both sites."""
    for seed in range(2 * per_group):
        group, site = ("pd", "control")[seed % 2], (clinic.a, clinic.b)[seed // 2 % 2].site
        subject, _ = Subject.objects.get_or_create(site=site, code=f"cohort-{seed}", group=group)
        session, _ = Session.objects.get_or_create(subject=subject, started_at=NOON)
        add_recording(session, simulated_edf(group, task, 100 + seed), task=task)
    run_jobs()


def add_active_model(clinic, *, task="contraction", **options):
    model = request_training(clinic.study, by=None, tasks=[task], activate_when_trained=True, **options)
    run_jobs()
    model.refresh_from_db()
    assert model.status == Status.DONE, model.message
    return model
