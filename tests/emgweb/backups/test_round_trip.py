import json
from concurrent.futures import ThreadPoolExecutor
from contextlib import nullcontext
from datetime import timedelta
from pathlib import Path

import pytest
from django import db
from django.conf import settings
from django.contrib.auth.models import User
from django.db.models import JSONField, Value
from django.utils import timezone

from emgweb.accounts.encryption import encrypt
from emgweb.accounts.models import Authenticator
from emgweb.backups.archive import Writer
from emgweb.backups.backup import back_up
from emgweb.backups.schema import applied_migrations, migrate_to
from emgweb.jobs.life_cycle import claim
from emgweb.recordings.models import Analysis, Recording
from emgweb.recordings.parts import Part
from emgweb.scoring.models import Model
from emgweb.workflows.splitting import split
from emgweb.workflows.withdrawal import withdraw
from tests.clinic import add_recording, simulated_edf
from tests.emgweb.backups.contents import contents
from tests.servers import Postgres
from tests.service import Service

ROOT = str(Path(__file__).parents[3])
AFTERWARDS = """
import json
from django import db
from emgweb.jobs.sweeper import sweep
from tests.clinic import run_jobs
from tests.emgweb.backups.contents import contents
found = {"contents": contents(), "next_id": User.objects.create_user("next").pk}
found["json_nulls"] = Analysis.objects.filter(montage=None).count()
sweep()
run_jobs()
found["statuses"] = list(Analysis.objects.values_list("status", flat=True))
try:
    with db.connection.cursor() as cursor:
        cursor.execute("DELETE FROM audit_event")
except db.IntegrityError as error:
    found["refusal"] = str(error)
print(json.dumps(found))
"""


def on_another_connection(work):
    def run():
        try:
            work()
        finally:
            db.connection.close()

    with ThreadPoolExecutor(1) as pool:
        pool.submit(run).result()


def before_each(monkeypatch, step, work):
    """Have someone else do `work` just before each such step of a backup."""
    original = getattr(Writer, step)

    def interrupted(*arguments):
        on_another_connection(work)
        return original(*arguments)

    monkeypatch.setattr(Writer, step, interrupted)


def add_awkward_values(recording):
    session, study = recording.session, recording.site.study
    study.description = 'Åsa\'s "50%" %s \\ \n\u2028 🦶'
    study.save()
    model = Model.objects.create(study=study, version=1, tasks=[], status="failed", report={"é": [0.1 + 0.2, 5e-324]})
    model.sites.set(study.sites.all())
    evaluation = study.evaluations.create(number=1, model=model, groups=["pd"], tasks=[], status="failed")
    evaluation.entries.create(subject=session.subject, recording=recording, group="pd", predicted=100 / 3)
    session.subject.doses.update(amount_mg=100 / 3)
    Analysis.objects.update(montage=Value(None, JSONField()))
    Authenticator.objects.create(user=User.objects.first(), confirmed=True, encrypted_key=encrypt(b"key"))
    own = study.own_tasks.create(name="Åsa's", base="other")
    split(recording, [Part(start_s=0.1, end_s=10 / 3, task="other", own_task=own)], by=None)
    add_recording(session, simulated_edf(seed=1))
    claim(Analysis, add_recording(session, simulated_edf(seed=2)).analysis_id)
    Analysis.objects.exclude(status="done").update(due_at=timezone.now() + timedelta(hours=1))


@pytest.mark.parametrize("server", [nullcontext, Postgres], ids=["sqlite", "postgresql"])
def test_backup_during_uploads_restores_every_row_and_file_of_one_moment(recording, tmp_path, monkeypatch, server):
    add_awkward_values(recording)
    deleted = User.objects.create_user("deleted")
    last_id = deleted.pk
    deleted.delete()
    before, numbers = contents(), iter(range(1000))
    for step in ("add_table", "add_file"):
        before_each(
            monkeypatch, step, lambda: add_recording(recording.session, b"a\n%d\n" % next(numbers), name="new.csv")
        )

    back_up(tmp_path / "backup.zip")

    assert Recording.objects.count() > 30
    assert (tmp_path / "backup.zip").stat().st_mode & 0o777 == 0o600
    with server() as database:
        url = database.url if database else ""
        target = Service(tmp_path, DATABASE_URL=url, EMGWEB_ENCRYPTION_KEY=settings.ENCRYPTION_KEY, PYTHONPATH=ROOT)
        target.run("restore", tmp_path / "backup.zip")
        found = json.loads(target.python(AFTERWARDS))
    assert found["contents"] == before
    assert (found["next_id"], found["json_nulls"], found["statuses"]) == (last_id + 1, 1, ["done"] * 4)
    assert "append-only" in found["refusal"]


def test_backup_of_earlier_tables_restores_into_a_migrated_installation(recording, tmp_path):
    Model.objects.create(study=recording.site.study, version=1, tasks=[], status="failed")
    before, today = contents(), applied_migrations()
    migrate_to(["scoring.0001_initial", *(name for name in today if not name.startswith(("scoring.", "evaluations.")))])
    try:
        manifest = back_up(tmp_path / "backup.zip")
    finally:
        migrate_to(today)
    target = Service(tmp_path, PYTHONPATH=ROOT)
    target.run("migrate")

    target.run("restore", tmp_path / "backup.zip")

    assert "withdrawn_subjects" not in manifest.tables["scoring.model"].columns
    code = "import json, tests.emgweb.backups.contents as c; print(json.dumps(c.contents()))"
    assert json.loads(target.python(code)) == before


def test_withdrawal_during_a_backup_makes_it_start_again(recording, tmp_path, monkeypatch):
    subjects = [recording.session.subject]

    def withdraw_once():
        while subjects:
            withdraw(subjects[0], confirmation=subjects.pop().code, by=None)

    before_each(monkeypatch, "add_table", withdraw_once)

    manifest = back_up(tmp_path / "backup.zip")

    assert (manifest.tables["recordings.recording"].rows, manifest.files, manifest.faults) == (0, {}, {})
    assert [path.name for path in tmp_path.glob("*backup*")] == ["backup.zip"]
