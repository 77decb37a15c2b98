import json
from pathlib import Path
from zipfile import ZipFile

import pytest
from django.contrib.auth.models import User
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.management import call_command

from analysis.errors import InputError
from emgweb.accounts.encryption import encrypt
from emgweb.accounts.models import Authenticator
from emgweb.backups.archive import Writer
from emgweb.backups.backup import back_up
from emgweb.backups.restore import restore
from emgweb.backups.verify import verify
from emgweb.base.storage import stored_names


@pytest.fixture
def backup(recording, tmp_path, settings, client):
    """Of an installation that has been emptied since."""
    user = User.objects.get(username="Gait-manager")
    Authenticator.objects.create(user=user, confirmed=True, encrypted_key=encrypt(b"key"))
    client.force_login(user)
    back_up(tmp_path / "backup.zip")
    call_command("flush", interactive=False)
    settings.MEDIA_ROOT = tmp_path / "new-files"
    return tmp_path / "backup.zip"


def members_of(path):
    with ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def assert_refused(path, complaint):
    before = User.objects.count(), set(stored_names())
    with pytest.raises(InputError, match=complaint):
        restore(path)
    assert (User.objects.count(), set(stored_names())) == before


def test_damaged_or_later_backup_is_refused_before_anything_is_written(backup, tmp_path):
    members, changed = members_of(backup), tmp_path / "changed.zip"
    manifest = json.loads(members["manifest.json"])
    later = manifest | {"release": "9.0"}
    file = f"files/{next(iter(manifest['files']))}"
    for changes, complaint in [
        ({file: b"other"}, "damaged"),
        ({file: None}, "damaged"),
        ({"tables/auth.user.jsonl": b""}, "damaged"),
        ({"manifest.json": None}, "no emgweb backup"),
        ({"manifest.json": json.dumps(later | {"format": 2})}, r"later emgweb \(9.0\)"),
        ({"manifest.json": json.dumps(later | {"migrations": ["studies.9999_new"]})}, r"later emgweb \(9.0\)"),
    ]:
        with ZipFile(changed, "w") as archive:
            for name, content in (members | changes).items():
                if content is not None:
                    archive.writestr(name, content)
        assert_refused(changed, complaint)
    changed.write_bytes(backup.read_bytes()[:-100])
    assert_refused(changed, "damaged")


def test_only_an_empty_installation_is_restored_into(backup):
    default_storage.save("originals/other", ContentFile(b"other"))
    assert_refused(backup, "originals/other")
    default_storage.delete("originals/other")
    restore(backup)
    assert_refused(backup, "not empty")

    call_command("flush", interactive=False)
    restore(backup)  # Its own files may be there.
    assert (verify().checked, verify().faults, verify().orphans) == (4, {}, [])


def test_backup_holds_no_key_and_another_key_breaks_no_second_factor_unasked(backup, settings, client):
    whole = b"".join(members_of(backup).values())
    secrets = (settings.SECRET_KEY, settings.ENCRYPTION_KEY, client.cookies["sessionid"].value)
    assert not any(secret.encode() in whole for secret in secrets)
    settings.ENCRYPTION_KEY = "another"

    assert_refused(backup, "EMGWEB_ENCRYPTION_KEY")
    assert restore(backup, without_encryption_key=True).locked_out == ["Gait-manager"]


def test_failed_restore_leaves_the_installation_empty(backup, monkeypatch):
    def refuse(*_):
        raise InputError("Refused.")

    monkeypatch.setattr("emgweb.backups.restore.set_last_id", refuse)
    assert_refused(backup, "Refused")


def test_failed_backup_leaves_no_file_and_none_is_overwritten(recording, tmp_path, monkeypatch):
    def fill_the_disk(*_):
        raise OSError("No space left")

    monkeypatch.setattr(Writer, "add_file", fill_the_disk)
    with pytest.raises(OSError, match="No space"):
        back_up(tmp_path / "backup.zip")
    with pytest.raises(InputError, match="exists already"):
        back_up(Path(recording.original.path))
    assert list(tmp_path.glob("*backup*")) == []
