"""The simulated study in a release's fixture. It runs in that installation's own process."""

import json
from datetime import timedelta

from django.test import Client
from knox.models import AuthToken

from emgweb.accounts.encryption import encrypt
from emgweb.accounts.models import Authenticator
from emgweb.accounts.tokens import create_server_token
from emgweb.recordings.models import Recording
from emgweb.recordings.montages import correct_and_save_montage
from emgweb.scoring.motor_index import fit_index
from emgweb.studies.editing import save_record
from emgweb.studies.locking import lock_session
from emgweb.workflows.withdrawal import withdraw
from tests.clinic import NOON, add_active_model, add_recording, make_clinic, run_jobs, simulated_edf
from tests.releases.release import SECOND_FACTOR

_DURATION_S = 2  # Noise does not compress, and every release adds a fixture.


def populate():
    """Fill the installation, and print what its API answers and what its pages show."""
    clinic = make_clinic("Simulated")
    clinic.study.simulated = True
    clinic.study.save()
    Authenticator.objects.create(user=clinic.monitor, confirmed=True, encrypted_key=encrypt(SECOND_FACTOR))
    _add_recordings(clinic)
    model = add_active_model(clinic, task="contraction")
    basis = fit_index(clinic.study, task="rest", by=clinic.investigator, activate=True)
    clinic.b.subject.sessions.create(started_on=NOON.date())
    withdraw(clinic.b.site.subjects.create(code="left"), confirmation="left", by=clinic.manager)
    clinic.a.session.updrs_iii = 31
    save_record(clinic.a.session, by=clinic.a.staff)
    lock_session(clinic.a.session, by=clinic.manager)

    client = Client(headers={"Authorization": f"Token {create_server_token(clinic.manager)}"})
    replies = {path: client.get(f"/api/v1/{path}") for path in _api_paths(clinic, model, basis)}
    assert not (refused := [path for path, reply in replies.items() if reply.status_code != 200]), refused
    answers = {path: reply.json() for path, reply in replies.items()}
    AuthToken.objects.all().delete()
    upload = {
        "subject": str(clinic.b.subject.pk),
        "task": "contraction",
        "duration_s": _DURATION_S,
        "model": str(model.pk),
    }
    pages = _pages(clinic, model, basis)
    print(json.dumps({"user": clinic.manager.username, "api": answers, "pages": pages, "upload": upload}))


def _add_recordings(clinic):
    for seed in range(10):
        group, site = ("pd", "control")[seed % 2], (clinic.a, clinic.b)[seed // 2 % 2].site
        session = site.subjects.create(code=f"cohort-{seed}", group=group).sessions.create(started_at=NOON)
        add_recording(session, simulated_edf(group, "contraction", seed, _DURATION_S))
    for hours, severity in ((-0.25, 1), (1, 0.3), (2, 0.05), (4, 0.9)):
        visit = clinic.a.subject.sessions.create(
            started_at=NOON + timedelta(hours=hours), medication_state="on" if hours > 0 else "off"
        )
        add_recording(visit, simulated_edf("pd", "rest", 1, 2.2, severity=severity, rate_hz=1000), task="rest")
    tapping = add_recording(
        clinic.a.session, simulated_edf("pd", "heel_toe", 1, _DURATION_S, rate_hz=1000), task="heel_toe"
    )
    run_jobs()
    correct_and_save_montage(Recording.objects.get(pk=tapping.pk), by=clinic.a.staff)
    run_jobs()


def _api_paths(clinic, model, basis):
    yield from (
        f"{kind}/"
        for kind in ("studies", "sites", "memberships", "subjects", "sessions", "medication-doses", "montages")
    )
    yield from (f"models/{model.pk}/", f"motor-indices/{basis.pk}/", "audit-events/?action=changed")
    for recording in Recording.objects.all():
        yield from (f"recordings/{recording.pk}/{part}" for part in ("", "results/", "scores/"))
        yield from (f"sessions/{recording.session_id}/{part}" for part in ("", "score/", "motor-index/"))


def _pages(clinic, model, basis):
    """By path, the stored values that it must show."""
    pages = {
        f"/studies/{clinic.study.pk}/": [clinic.a.site.name, clinic.b.site.name],
        f"/studies/{clinic.study.pk}/audit/?events-q=changed": [clinic.a.staff.username],
        f"/studies/{clinic.study.pk}/montages/": [clinic.a.site.name],
        f"/subjects/{clinic.a.subject.pk}/": [clinic.a.subject.code, clinic.a.dose.drug],
        f"/models/{model.pk}/": [f"{model.report['auc']:.2f}"],
        f"/motor-indices/{basis.pk}/": [f"Motor index {basis.version}"],
    }
    for recording in {each.task: each for each in Recording.objects.all()}.values():
        code = recording.session.subject.code
        pages |= {f"/recordings/{recording.pk}/": [code], f"/sessions/{recording.session_id}/": [code]}
        pages[f"/analyses/{recording.analysis_id}/signal/"] = []
    return pages
