"""A store on a disk whose volume goes away."""

import errno
import shutil
from pathlib import Path

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage

from emgweb.backups.verify import verify
from emgweb.base.storage import local_path, stored_names
from emgweb.operations.status import current_standing
from emgweb.recordings.models import Recording
from emgweb.studies.models import Subject
from emgweb.workflows.withdrawal import withdraw
from tests.clinic import add_recording


@pytest.fixture
def store(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "files"
    return settings.MEDIA_ROOT


@pytest.fixture
def recording(clinic, store):
    return add_recording(clinic.a.session, b"first")


@pytest.fixture(params=[None, [], ["lost+found"]], ids=["no folder", "empty", "new file system"])
def lost(request, recording, store, settings, tmp_path):
    """As a new container finds it: nothing but the database is left of the time before."""
    settings.MEDIA_ROOT = tmp_path / "container" / "files"
    settings.MEDIA_ROOT.parent.mkdir()
    if request.param is not None:
        for name in ("", *request.param):
            (settings.MEDIA_ROOT / name).mkdir()
    return settings.MEDIA_ROOT


def test_lost_volume_takes_no_upload_and_none_of_its_files_passes_for_lost_or_deleted(clinic, recording, lost):
    original, before = Recording.objects.get().original, list(lost.parent.rglob("*"))
    for use in (
        lambda: add_recording(clinic.a.session, b"second"),
        original.open,
        local_path(original).__enter__,
        lambda: default_storage.delete(original.name),
        lambda: withdraw(clinic.a.subject, confirmation=clinic.a.subject.code, by=None),
        verify,
    ):
        with pytest.raises(OSError, match="Mount its volume") as raised:
            use()
        assert raised.value.errno == errno.ENODEV

    assert list(lost.parent.rglob("*")) == before
    assert (Recording.objects.get(), Subject.objects.count()) == (recording, 2)
    assert current_standing().disk is None


def test_store_whose_files_are_lost_for_good_goes_on_once_its_folder_is_made(clinic, recording, lost):
    (lost / "originals").mkdir(parents=True)
    second = add_recording(clinic.a.session, b"second")

    assert Path(second.original.path).read_bytes() == b"second"
    assert verify().faults == {recording.original.name: "is missing"}


def test_file_that_was_open_before_is_not_opened_again_on_a_lost_volume(recording, store):
    with recording.original.open("rb") as file:
        assert file.read() == b"first"
    shutil.rmtree(store)

    with pytest.raises(OSError, match="Mount its volume"):
        recording.original.open("rb")


def test_store_in_use_is_known_without_a_query(recording, django_assert_num_queries):
    with django_assert_num_queries(0):
        name = default_storage.save("traces/a", ContentFile(b"1"))
        default_storage.open(name).close()
        default_storage.delete(name)


def test_what_a_file_system_keeps_for_itself_is_no_stored_file(recording, store):
    (store / "lost+found").mkdir()
    (store / "lost+found" / "#12").touch()

    assert list(stored_names()) == [recording.original.name]
