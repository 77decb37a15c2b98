import numpy as np
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from emgweb.api.results import ResultsSerializer
from emgweb.recordings.models import Analysis, Recording
from tests.clinic import add_recording, run_jobs, simulated_edf

NO_RATE = "\n".join(["Left soleus (uV)", *map(str, np.random.default_rng(0).normal(0, 50, 4000).round(2))]).encode()


@pytest.fixture
def staff(api, clinic):
    return api(clinic.a.staff)


@pytest.fixture
def post(staff, clinic):
    def post_file(content, name="recording.csv", **fields):
        form = {"session": clinic.a.session.pk, "task": "contraction", "file": SimpleUploadedFile(name, content)}
        return staff.post("recordings/", form | fields, "multipart")

    return post_file


def test_upload_is_queued_then_gives_features_and_says_that_there_is_no_model(staff, post):
    reply = post(simulated_edf())
    path = f"recordings/{reply.json()['id']}/"
    assert (reply.status_code, reply.json()["status"]) == (202, "queued")
    assert reply["Location"].endswith(path)
    assert staff.get(f"{path}results/").json()["code"] == "not_ready"

    run_jobs()
    results = staff.get(f"{path}results/").json()
    assert results["simulated"] is True
    assert results["channels"][0]["features"]["rms"] > 0
    assert results["score"]["probability"] is None
    assert "no active model" in results["score"]["withheld"]


def test_results_have_the_shape_that_the_schema_states(staff, clinic):
    recording = add_recording(clinic.a.session, simulated_edf(task="walk_10m", duration_s=12), task="walk_10m")
    run_jobs()
    results = staff.get(f"recordings/{recording.pk}/results/").json()

    assert ResultsSerializer(results).data == results


def test_same_file_twice_is_one_recording_and_one_analysis(post):
    first, second = post(simulated_edf()).json(), post(simulated_edf(), name="copy.edf").json()

    assert (second["id"], first["duplicate"], second["duplicate"]) == (first["id"], False, True)
    assert Analysis.objects.count() == 1


@pytest.mark.parametrize(
    ("content", "cause"), [(b"", "empty"), (simulated_edf()[:700], "cut"), (b"%PDF-1.7\n" + bytes(range(256)), "PDF")]
)
def test_bad_file_fails_with_its_cause_and_is_kept(staff, post, content, cause):
    path = f"recordings/{post(content).json()['id']}/"
    run_jobs()

    recording = staff.get(path).json()
    assert recording["status"] == "failed"
    assert cause in recording["message"]
    assert staff.get(f"{path}file/", HTTP_ACCEPT="application/octet-stream").getvalue() == content


def test_file_without_a_rate_waits_and_runs_once_it_is_entered(staff, post):
    path = f"recordings/{post(NO_RATE).json()['id']}/"
    run_jobs()
    waiting = staff.get(path).json()
    assert (waiting["status"], waiting["needs"]) == ("needs_input", ["rate"])

    assert staff.patch(path, {"rate": 2000}).json()["status"] == "queued"
    run_jobs()
    assert staff.get(f"{path}results/").json()["duration_s"] == 2
    assert sorted(Analysis.objects.values_list("status", flat=True)) == ["done", "needs_input"]


def test_sending_a_waiting_file_again_with_its_rate_answers_the_question(post):
    post(NO_RATE)
    run_jobs()

    assert post(NO_RATE, rate=1000).json()["status"] == "queued"


def test_change_that_does_not_bear_on_the_results_runs_nothing(staff, post):
    path = f"recordings/{post(simulated_edf()).json()['id']}/"
    run_jobs()

    assert staff.patch(path, {"started_at": "2025-03-04T14:05"}).json()["status"] == "done"


def test_channel_map_in_the_upload_is_applied(staff, post):
    reply = post(NO_RATE, rate=1000, channel_map='[{"index": 0, "side": "right"}]')
    run_jobs()

    assert staff.get(f"recordings/{reply.json()['id']}/results/").json()["channels"][0]["side"] == "right"


@pytest.mark.parametrize("fields", [{"unit": "furlong"}, {"rate": 0}, {"task": "jump"}, {"channel_map": "[{}]"}])
def test_bad_field_is_named_and_leaves_nothing_behind(post, fields, settings):
    before = set(settings.MEDIA_ROOT.rglob("*.csv"))
    reply = post(NO_RATE, **fields)

    assert (reply.status_code, list(reply.json()["fields"])) == (400, list(fields))
    assert not Recording.objects.exists()
    assert set(settings.MEDIA_ROOT.rglob("*.csv")) == before


def test_files_name_is_kept_nowhere(staff, post):
    path = f"recordings/{post(b'', name='Jane Roe.Roe').json()['id']}/"
    run_jobs()

    stored = str([*Recording.objects.values(), *Analysis.objects.values()])
    assert "roe" not in (stored + staff.get(f"{path}file/")["Content-Disposition"]).lower()
