"""A simulated patient's day: OFF, a dose, and visits after it."""

from datetime import timedelta

from emgweb.recordings.models import Analysis
from emgweb.scoring.motor_index import fit_index
from emgweb.service.waiting import wait_for_jobs
from tests.clinic import NOON, add_recording, run_jobs, simulated_edf


def add_medication_day(clinic, *, drug="Levodopa"):
    """The severities are set, so that the response is plain whatever the simulator's course of a dose."""
    subject = clinic.a.site.subjects.create(code="day-1", group="pd")
    subject.doses.create(taken_at=NOON, drug=drug, amount_mg=100)
    for hours, severity, rating in ((-0.25, 1, 44), (2, 0.05, 18), (3, 0.1, 21), (4, 0.95, 39)):
        session = subject.sessions.create(
            started_at=NOON + timedelta(hours=hours), medication_state="on" if hours > 0 else "off", updrs_iii=rating
        )
        add_recording(session, simulated_edf("pd", "rest", 1, severity=severity), task="rest")
    _analyse(subject)
    fit_index(clinic.study, task="rest", by=None, activate=True)
    return subject


def add_walk(subject, *, duration_s=20):
    """It starts 10 s before the dose."""
    content = simulated_edf("pd", "free_walk", 1, duration_s)
    session = subject.sessions.earliest("started_at")
    recording = add_recording(session, content, task="free_walk", started_at=NOON - timedelta(seconds=10))
    _analyse(subject)
    return recording


def _analyse(subject):
    run_jobs()
    # Beside a running service, its workers take some of the jobs.
    wait_for_jobs(Analysis.objects.filter(recording__session__subject=subject), "Analysing")
