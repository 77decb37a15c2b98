import pytest
from django.contrib.auth.models import User
from django.core.files.base import ContentFile

from analysis.tasks.examinations import GAIT_TESTS, WRIST
from emgweb.audit.models import Event
from emgweb.recordings.models import Recording
from tests.clinic import make_clinic
from tests.outcomes import RMS, add_outcome, add_subjects


@pytest.fixture
def manager(api, clinic):
    return api(clinic.manager)


@pytest.fixture
def eyes_open(clinic):
    return clinic.study.own_tasks.create(name="Rest, eyes open", base="rest")


def send(client, session, **said):
    return client.post("recordings/", {"session": session.pk, "file": ContentFile(b"1", "a.csv"), **said}, "multipart")


def test_study_is_created_with_an_examination_as_its_protocol(api):
    study = api(User.objects.create_superuser("root")).post("studies/", {"name": "New", "examination": "wrist"}).json()

    assert (study["examination"], study["protocol"]) == ("wrist", list(WRIST.tasks))


def test_record_that_is_sent_back_changes_only_in_what_was_edited(manager, clinic):
    address = f"studies/{clinic.study.pk}/"
    study = manager.patch(address, {"examination": "wrist", "protocol": ["finger_tapping"]}).json()
    assert study["protocol"] == [*WRIST.tasks, "finger_tapping"]
    assert manager.put(address, study).json()["protocol"] == study["protocol"]

    study = manager.put(address, study | {"examination": "gait_tests"}).json()
    assert study["protocol"] == list(GAIT_TESTS.tasks)
    study = manager.put(address, study | {"protocol": ["seesaw"]}).json()
    assert (study["examination"], study["protocol"]) == (None, ["seesaw"])
    assert "examination" in manager.patch(address, {"examination": "knee"}).json()["fields"]


def test_released_protocol_field_neither_shows_nor_drops_own_tasks(manager, clinic, eyes_open):
    address, own = f"studies/{clinic.study.pk}/", str(eyes_open.pk)

    assert manager.patch(address, {"full_protocol": [own, "rest"]}).json()["protocol"] == ["rest"]
    assert manager.patch(address, {"protocol": ["drink"]}).json()["full_protocol"] == ["drink", own]
    assert manager.patch(address, {"protocol": ["seesaw"], "full_protocol": ["rest"]}).status_code == 400


@pytest.mark.parametrize("name", ["rest  EYES-open", "Arms outstretched", "walk 10m", "--", "Rest\u202e2"])
def test_name_that_a_manifest_could_not_tell_apart_is_refused(manager, clinic, eyes_open, name):
    reply = manager.post("own-tasks/", {"study": clinic.study.pk, "name": name, "base": "rest"})

    assert list(reply.json()["fields"]) == ["name"]


def test_own_task_is_renamed_on_the_trail_and_keeps_its_base(manager, eyes_open):
    address = f"own-tasks/{eyes_open.pk}/"

    assert manager.patch(address, {"name": "Rest, awake"}).status_code == 200
    assert Event.objects.get(record_id=eyes_open.pk).changes == {"name": ["Rest, eyes open", "Rest, awake"]}
    assert "cannot be changed" in manager.patch(address, {"base": "drink"}).json()["fields"]["base"][0]


def test_upload_of_an_own_task_has_its_base_as_task(manager, clinic, eyes_open):
    assert "based on rest" in send(manager, clinic.a.session, task="drink", own_task=eyes_open.pk).json()["detail"]
    assert list(send(manager, clinic.a.session).json()["fields"]) == ["task"]

    recording = send(manager, clinic.a.session, own_task=eyes_open.pk).json()
    assert (recording["task"], recording["own_task"]) == ("rest", str(eyes_open.pk))
    assert manager.get(f"recordings/?own_task={eyes_open.pk}").json()["count"] == 1


def test_correcting_either_task_field_brings_the_other_along(manager, clinic, eyes_open):
    address = send(manager, clinic.a.session, task="drink")["Location"].partition("/api/v1/")[2]
    recording = manager.get(address).json()

    recording = manager.put(address, recording | {"own_task": eyes_open.pk}).json()
    assert recording["task"] == "rest"
    recording = manager.put(address, recording | {"task": "arms_out"}).json()
    assert (recording["task"], recording["own_task"]) == ("arms_out", None)
    assert Event.objects.filter(action="changed").first().changes["own_task"] == ["Rest, eyes open", None]


def test_task_of_another_study_cannot_be_used_even_by_a_member_of_both(manager, clinic):
    other = make_clinic("Tremor").study
    foreign = other.own_tasks.create(name="Secret", base="rest")
    assert "none with this id" in send(manager, clinic.a.session, own_task=foreign.pk).json()["detail"]

    other.memberships.create(user=clinic.manager, role="manager")
    assert "another study" in send(manager, clinic.a.session, own_task=foreign.pk).json()["detail"]
    assert manager.patch(f"studies/{clinic.study.pk}/", {"full_protocol": [str(foreign.pk)]}).status_code == 400
    assert manager.get(f"studies/{clinic.study.pk}/comparison/?own_task={foreign.pk}").status_code == 400


def test_task_is_deleted_only_without_recordings_and_then_leaves_the_protocol(manager, clinic, eyes_open):
    manager.patch(f"studies/{clinic.study.pk}/", {"full_protocol": ["rest", str(eyes_open.pk)]})
    recording = send(manager, clinic.a.session, own_task=eyes_open.pk).json()
    assert "the task of 1 recording," in manager.delete(f"own-tasks/{eyes_open.pk}/").json()["detail"]

    manager.patch(f"recordings/{recording['id']}/", {"own_task": None})
    assert manager.delete(f"own-tasks/{eyes_open.pk}/").status_code == 204
    assert manager.get(f"studies/{clinic.study.pk}/").json()["full_protocol"] == ["rest"]


def test_own_task_and_its_base_do_not_stand_in_for_each_other_in_what_needs_attention(api, clinic, eyes_open):
    clinic.study.protocol = ["rest", str(eyes_open.pk)]
    clinic.study.save()

    def attention():
        found = api(clinic.a.staff).get(f"studies/{clinic.study.pk}/summary/").json()["attention"]
        missing = [(each["missing"], each["missing_own_tasks"]) for each in found["sessions"]]
        return missing, [each["own_task"] for each in found["recordings"]]

    def add_own(verdict):
        recording = add_outcome(clinic.a.session, verdict=verdict)
        recording.own_task = eyes_open
        recording.save()

    add_outcome(clinic.a.session)
    assert attention() == ([([], [str(eyes_open.pk)])], [])
    add_own("fail")
    assert attention() == ([], [str(eyes_open.pk)])
    add_own("pass")
    assert attention() == ([], [])


def test_comparison_pools_an_own_task_with_its_base_with_a_caution_or_keeps_to_it(manager, clinic, eyes_open):
    own = [*add_subjects(clinic.a.site, "pd", [5, 6]), *add_subjects(clinic.a.site, "control", [1, 2])]
    Recording.objects.filter(session__subject__in=own).update(own_task=eyes_open)
    add_subjects(clinic.a.site, "pd", [100])

    def compared(query):
        found = manager.get(f"studies/{clinic.study.pk}/comparison/?{query}&feature={RMS}").json()
        return sorted(each["value"] for each in found["values"]), "mixed_tasks" in str(found["cautions"])

    assert compared("task=rest") == ([1, 2, 5, 6, 100], True)
    assert compared(f"own_task={eyes_open.pk}") == ([1, 2, 5, 6], False)
