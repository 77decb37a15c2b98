import pytest

from analysis import InputError
from analysis.io import read_manifest
from emgweb.recordings.importing import import_rows
from emgweb.recordings.models import Recording
from emgweb.studies.models import Session, Study, Subject


@pytest.fixture
def load(db, tmp_path):
    study = Study.objects.create(name="Imported")
    for name in "abc":
        (tmp_path / f"{name}.csv").write_text(name)

    def load_manifest(text, time_zone="Europe/Rome"):
        (tmp_path / "manifest.csv").write_text(text)
        return list(import_rows(read_manifest(tmp_path / "manifest.csv"), study=study, time_zone=time_zone, by=None))

    return load_manifest


DAY = """file,subject,group,task,recorded_at,medication_state,age
a.csv,p1,pd,rest,2025-03-04 08:00,off,70
b.csv,p1,pd,elbow_hold,2025-03-04 08:10,off,70
c.csv,p1,pd,rest,2025-03-04 11:00,on,70
"""


def test_rows_of_one_day_and_state_are_one_visit(load):
    first, second, third = (upload.recording for upload in load(DAY))

    assert first.session == second.session != third.session
    assert third.started_at.timestamp() == third.session.started_at.timestamp() == 1741082400
    assert Subject.objects.get().birth_year == 1955


def test_importing_again_adds_nothing(load):
    load(DAY)

    assert [upload.duplicate for upload in load(DAY)] == [True] * 3
    assert (Recording.objects.count(), Session.objects.count()) == (3, 2)


def test_visit_without_a_date_is_given_none(load):
    assert load("file,subject,group,task\na.csv,p1,pd,rest\n")[0].recording.session.started_at is None


def test_times_are_not_placed_in_a_guessed_zone(load):
    with pytest.raises(InputError, match="time zone"):
        load(DAY, time_zone=None)


def test_row_that_contradicts_the_study_is_named_and_nothing_is_imported(load):
    load("file,subject,group,task\na.csv,p1,pd,rest\n")

    with pytest.raises(InputError, match=r"Line 3 .* already has pd"):
        load("file,subject,group,task\nb.csv,p2,pd,rest\nc.csv,p1,control,rest\n")
    assert Subject.objects.count() == 1
