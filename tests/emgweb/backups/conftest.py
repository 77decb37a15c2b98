import pytest

from tests.clinic import add_recording, make_clinic, run_jobs


@pytest.fixture
def recording(transactional_db, settings, tmp_path):
    """An analysed one, in an installation whose file store holds nothing else."""
    settings.MEDIA_ROOT = tmp_path / "files"
    recording = add_recording(make_clinic().a.session)
    run_jobs()
    recording.refresh_from_db()
    return recording
