import os
from argparse import Namespace
from pathlib import Path

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage

from analysis.errors import InputError
from emgweb.backups.archive import reading, sha256_of
from emgweb.backups.backup import back_up
from emgweb.base.storage import stored_names
from emgweb.cli import backup, verify


def add_orphan(name, *, old):
    default_storage.save(name, ContentFile(b"left over"))
    if old:
        os.utime(default_storage.path(name), (0, 0))


def test_faulty_files_are_named_by_verify_and_backup_with_status_1(recording, tmp_path, capsys):
    original, traces, outline = recording.original, recording.analysis.traces, recording.analysis.outline
    Path(original.path).write_bytes(Path(original.path).read_bytes()[::-1])
    Path(traces.path).unlink()
    Path(outline.path).write_bytes(b"")
    add_orphan("traces/old", old=True)
    faults = [f"{original.name} differs from what was uploaded.", f"{traces.name} is missing."]

    with pytest.raises(SystemExit, match="1"):
        verify.run(Namespace(delete_orphans=False))
    assert {*faults, f"{outline.name} is empty."} < set(capsys.readouterr().out.splitlines())

    with pytest.raises(SystemExit, match="1"):
        backup.run(Namespace(out=tmp_path / "backup.zip"))
    complaints = capsys.readouterr().err
    assert all(fault in complaints for fault in faults)
    assert (tmp_path / "backup.zip").exists()

    with pytest.raises(InputError, match="Nothing was deleted"):
        verify.run(Namespace(delete_orphans=True))
    assert default_storage.exists("traces/old")


def test_models_file_is_held_to_its_checksum(recording):
    model = recording.site.study.models.create(version=1, tasks=[], status="done")
    model.store(b"weights")
    model.save()
    assert verify.verify().faults == {}
    Path(model.file.path).write_bytes(b"altered")
    assert list(verify.verify().faults) == [model.file.name]


def test_file_that_cannot_be_read_does_not_stop_the_backup_of_the_rest(recording, tmp_path):
    traces = recording.analysis.traces
    Path(traces.path).unlink()
    Path(traces.path).mkdir()

    manifest = back_up(tmp_path / "backup.zip")

    assert manifest.faults == {traces.name: "cannot be read (Is a directory)"}
    with reading(tmp_path / "backup.zip") as archive, archive.file(recording.original.name) as copy:
        assert sha256_of(copy) == recording.sha256


def test_orphans_are_listed_and_only_old_ones_are_deleted_on_request(recording, capsys):
    named = set(stored_names())
    add_orphan("traces/old", old=True)
    add_orphan("originals/under-way", old=False)

    verify.run(Namespace(delete_orphans=False))
    assert "traces/old is an orphan" in capsys.readouterr().out
    assert len(set(stored_names()) - named) == 2

    verify.run(Namespace(delete_orphans=True))
    assert set(stored_names()) == named | {"originals/under-way"}
