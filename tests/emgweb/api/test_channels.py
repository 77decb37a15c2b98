import io
import zipfile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from emgweb.recordings.models import Recording
from tests.clinic import add_recording, run_jobs
from tests.emgweb.recordings.tables import table, wfdb_files

ANSWERS = {"unit": "mV", "channel_map": [{"index": 1, "muscle": "soleus"}]}


@pytest.fixture
def staff(api, clinic):
    return api(clinic.a.staff)


@pytest.fixture
def path(clinic):
    recording = add_recording(clinic.a.session, table("EMG 1", "EMG 2", rate_hz=1000))
    run_jobs()
    return f"recordings/{recording.pk}/"


def post(client, clinic, files, **options):
    parts = [SimpleUploadedFile(name, content) for name, content in files]
    form = {"session": clinic.a.session.pk, "task": "rest", "file": parts}
    return client.post("recordings/", form, "multipart", **options)


def test_channels_tell_the_files_word_from_the_users(staff, path):
    staff.patch(path, ANSWERS)
    second = staff.get(f"{path}channels/").json()["channels"][1]

    assert [(second[key]["muscle"], second[key]["unit"]) for key in ("in_file", "taken_as")] == [
        (None, None),
        ("soleus", "mV"),
    ]
    assert len(second["preview"]) == 200
    assert 0.1 < max(second["preview"]) < 0.3


def test_file_that_is_not_read_yet_has_no_channels_and_makes_no_montage(staff, clinic):
    path = f"recordings/{add_recording(clinic.a.session).pk}/"

    assert staff.get(f"{path}channels/").json()["code"] == "not_ready"
    assert list(staff.patch(path, {"save_montage": True}).json()["fields"]) == ["save_montage"]


def test_corrected_map_runs_again_and_the_earlier_results_stay(staff, path):
    staff.patch(path, ANSWERS)
    run_jobs()
    runs = staff.get(f"{path}analyses/").json()["results"]
    results = [staff.get(f"{path}analyses/{run['id']}/results/").json() for run in runs]

    assert [(run["current"], run["channel_map"]) for run in runs] == [(True, ANSWERS["channel_map"]), (False, [])]
    assert [each["channels"][1]["muscle"] for each in results] == ["soleus", None]
    assert "replaced" in results[1]["score"]["withheld"]
    assert staff.get("montages/").json()["count"] == 0


def test_montage_is_saved_used_listed_and_deleted_within_its_site_only(api, staff, clinic, path):
    assert staff.patch(path, ANSWERS | {"save_montage": True}).status_code == 200
    following = add_recording(clinic.a.session, table("EMG 1", "EMG 2", rate_hz=1000, seed=1))
    run_jobs()
    [montage] = staff.get("montages/").json()["results"]
    [run] = staff.get(f"recordings/{following.pk}/analyses/").json()["results"]
    assert (montage["tasks"], montage["channels"][1]["muscle"]) == (["contraction"], "soleus")
    assert run["montage"]["id"] == montage["id"]

    outsider, own = api(clinic.b.staff), f"montages/{montage['id']}/"
    hidden = [own, f"{path}channels/", f"{path}analyses/", f"recordings/{following.pk}/analyses/{run['id']}/results/"]
    assert [outsider.get(each).status_code for each in hidden] == [404] * 4
    assert outsider.get("montages/").json()["count"] == 0
    assert staff.get(f"{path}analyses/{run['id']}/results/").status_code == 404
    assert [user.delete(own).status_code for user in (outsider, api(clinic.monitor), staff)] == [404, 403, 204]


def test_files_sent_together_are_one_zip_whatever_their_order(staff, clinic):
    files = wfdb_files()
    first, second = (post(staff, clinic, order).json() for order in (files.items(), reversed(files.items())))
    run_jobs()

    assert (second["id"], second["duplicate"]) == (first["id"], True)
    assert staff.get(f"recordings/{first['id']}/results/").json()["channels"][0]["muscle"] == "soleus"
    archive = zipfile.ZipFile(io.BytesIO(staff.get(f"recordings/{first['id']}/file/").getvalue()))
    assert {name: archive.read(name) for name in archive.namelist()} == files
    assert {(each.compress_type, each.date_time[0]) for each in archive.infolist()} == {(zipfile.ZIP_STORED, 1980)}


def test_no_file_two_of_one_name_or_too_much_together_is_refused(staff, clinic, settings):
    settings.MAX_UPLOAD_BYTES = 1000
    cases = {
        "required": [],
        "same name": [("a.dat", b"1"), ("a.dat", b"2")],
        "larger": [("a.hea", bytes(600)), ("a.dat", bytes(600))],
    }
    for cause, files in cases.items():
        assert cause in post(staff, clinic, files).json()["fields"]["file"][0]
    assert not Recording.objects.exists()


def test_upload_over_the_limit_is_refused_from_its_length_alone(staff, clinic):
    reply = post(staff, clinic, [("a.edf", b"")], CONTENT_LENGTH=str(3 * 2**30))

    assert (reply.status_code, reply.json()["code"]) == (413, "too_large")
    assert "2 GiB" in reply.json()["detail"]
