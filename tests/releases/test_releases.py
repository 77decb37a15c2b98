import json
import tarfile
from importlib.metadata import version

import pytest
from django.db.migrations.loader import MigrationLoader

from emgweb.backups.archive import reading
from tests.releases.release import FOLDER, installation

RELEASES = sorted(path.parent for path in FOLDER.glob("*/recorded.json.xz"))


def test_this_release_has_its_fixture():
    assert FOLDER / version("emgweb") in RELEASES, "Run `python -m tests.releases.make`."


def test_every_migration_since_the_first_release_can_be_undone_to_make_way_for_a_backup():
    with reading(FOLDER / "0.1.0/backup.zip") as first:
        since = [
            each for each in MigrationLoader(None).graph.nodes.values() if str(each) not in first.manifest.migrations
        ]

    assert [str(each) for each in since if not all(step.reversible for step in each.operations)] == []


@pytest.mark.parametrize("source", ["data folder", "backup"])
@pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)
def test_what_a_release_stored_is_read_whole_and_its_model_scores_new_uploads(release, source, tmp_path):
    service = installation(tmp_path)
    if source == "backup":
        service.run("restore", release / "backup.zip")
    else:
        with tarfile.open(release / "data.tar.xz") as archive:
            archive.extractall(tmp_path / "data", filter="data")

    control, patient = json.loads(service.python(f"from tests.releases.opening import use; use({str(release)!r})"))

    # A model of ten two-second recordings cannot tell the groups apart, but it must answer to its input.
    assert 0 < min(control, patient) < max(control, patient) < 1
