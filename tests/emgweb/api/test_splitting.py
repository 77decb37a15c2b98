import pytest
from django.core.files.base import ContentFile

from tests.clinic import add_recording, run_jobs
from tests.marked_files import marked_edf


@pytest.fixture
def staff(api, clinic):
    return api(clinic.a.staff)


@pytest.fixture
def whole(clinic):
    recording = add_recording(clinic.a.session, marked_edf(), task="other")
    run_jobs()
    return f"recordings/{recording.pk}/"


def listed(client, query=""):
    return sorted(each["task"] for each in client.get(f"recordings/?{query}").json()["results"])


def test_proposal_is_confirmed_as_it_came_and_undone(staff, clinic, whole):
    proposed = staff.get(f"{whole}proposed-parts/").json()["parts"]
    found = [(each["start_s"], each["end_s"], each["task"]) for each in proposed]
    assert found == [(0, 10, "rest"), (12, 22, "arms_out"), (22, 24, None)]

    reply = staff.post(f"{whole}split/", {"parts": proposed[:2]})
    assert (reply.status_code, [each["status"] for each in reply.json()["parts"]]) == (202, ["queued"] * 2)
    part = reply.json()["parts"][1]
    assert (part["start_s"], part["started_at"]) == (12, "2025-03-04T12:00:12Z")
    run_jobs()
    assert listed(staff) == listed(staff, f"whole={part['whole']}") == ["arms_out", "rest"]
    assert listed(staff, "split=true") == ["other"]
    assert staff.get(whole).json()["status"] == "done"
    assert "its parts have the results" in staff.get(f"{whole}results/").json()["detail"]
    assert staff.put(f"recordings/{part['id']}/", part | {"task": "drink"}).json()["task"] == "drink"
    for address in (whole, f"recordings/{part['id']}/"):
        assert b"".join(staff.get(f"{address}file/").streaming_content) == marked_edf()

    again = {"session": clinic.a.session.pk, "task": "rest", "file": ContentFile(marked_edf(), "a.edf")}
    again = staff.post("recordings/", again, "multipart").json()
    assert (again["duplicate"], again["id"]) == (True, part["whole"])

    assert staff.post(f"{whole}unsplit/").json()["split_at"] is None
    assert listed(staff) == ["other"]
    assert staff.get(f"{whole}results/").status_code == 200


def test_part_can_be_of_an_own_task(staff, clinic, whole):
    own = clinic.study.own_tasks.create(name="Rest, eyes open", base="rest")
    [part] = staff.post(f"{whole}split/", {"parts": [{"start_s": 1, "end_s": 9, "own_task": own.pk}]}).json()["parts"]

    assert (part["task"], part["own_task"]) == ("rest", str(own.pk))


@pytest.mark.parametrize(
    ("part", "problem"),
    [
        ({"start_s": 0, "end_s": 5}, "task: This field is required"),
        ({"start_s": 0, "end_s": "nan", "task": "rest"}, "end_s: A valid number"),
        ({"start_s": 0, "end_s": 5, "task": "rest", "own_tsk": 1}, "Did you mean own_task?"),
        ("rest", "Expected a dictionary"),
    ],
)
def test_malformed_part_is_refused_with_its_cause(staff, whole, part, problem):
    reply = staff.post(f"{whole}split/", {"parts": [part]})

    assert reply.status_code == 400
    assert problem in reply.json()["detail"]
