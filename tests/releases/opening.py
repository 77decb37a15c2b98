"""Using an installation that an earlier release wrote. It runs in that installation's own process."""

import json
import lzma
from pathlib import Path

import pytest
from django.contrib.auth.models import User
from django.core.files.base import ContentFile
from django.core.management import call_command
from django.test import Client

from emgweb.accounts.encryption import decrypt
from emgweb.accounts.models import Authenticator
from emgweb.accounts.tokens import create_server_token
from emgweb.backups.verify import verify
from emgweb.scoring.models import Score
from tests.clinic import run_jobs, simulated_edf
from tests.releases.release import SECOND_FACTOR


def use(release):
    recorded = json.loads(lzma.decompress(Path(release, "recorded.json.xz").read_bytes()))
    call_command("migrate", verbosity=0)
    findings = verify()
    assert (findings.checked > 0, findings.faults, findings.orphans) == (True, {}, []), findings
    assert decrypt(Authenticator.objects.get().encrypted_key) == SECOND_FACTOR

    user, browser = User.objects.get(username=recorded["user"]), Client()
    browser.force_login(user)
    client = Client(headers={"Authorization": f"Token {create_server_token(user)}"})
    for path, answer in recorded["api"].items():
        _assert_kept(answer, client.get(f"/api/v1/{path}").json(), path)
    for path, values in recorded["pages"].items():
        page = browser.get(path, follow=True)
        assert page.status_code == 200, (path, page.status_code)
        assert all(value in page.text for value in values), (path, values)
    print(json.dumps([_score_new(client, group, **recorded["upload"]) for group in ("control", "pd")]))


def _assert_kept(then, now, where):
    """A later release may answer with more fields, but with none fewer and no other value."""
    if isinstance(then, dict):
        for key, value in then.items():
            assert key in now, f"{where} has lost {key}"
            _assert_kept(value, now[key], f"{where} {key}")
    elif isinstance(then, list):
        if where.endswith(" cautions"):
            now = [each for each in now if each in then or not _is_later_caution(each)]
        assert len(now) == len(then), f"{where} had {len(then)} items and has {len(now)}"
        for index, pair in enumerate(zip(then, now, strict=True)):
            _assert_kept(*pair, f"{where} {index}")
    else:
        assert now == (pytest.approx(then) if isinstance(then, float) else then), f"{where} was {then} and is {now}"


def _is_later_caution(caution):
    """A stored score is warned about as a new one is, also for reasons that its release did not know."""
    return isinstance(caution, dict) and caution["code"] in ("near_chance", "model_retired", "model_replaced")


def _score_new(client, group, *, subject, task, duration_s, model):
    session = client.post("/api/v1/sessions/", {"subject": subject}, content_type="application/json").json()["id"]
    file = ContentFile(simulated_edf(group, task, 50, duration_s), "new.edf")
    recording = client.post("/api/v1/recordings/", {"session": session, "task": task, "file": file}).json()["id"]
    run_jobs()
    score = Score.objects.get(analysis__recording=recording, model=model)
    assert not score.withheld, score.withheld
    return score.probability
