import pytest

from emgweb.recordings.models import Recording
from tests.clinic import add_recording, run_jobs
from tests.frontend.pages import text, url
from tests.marked_files import marked_edf

TWIN = "The same file is also in another visit"


@pytest.fixture
def whole(clinic):
    recording = add_recording(clinic.a.session, marked_edf(), task="other")
    run_jobs()
    return recording


def send(client, whole, *rows):
    typed = {"form-TOTAL_FORMS": len(rows), "form-INITIAL_FORMS": 0}
    for number, row in enumerate(rows):
        typed |= {f"form-{number}-{name}": value for name, value in zip(("task", "start_s", "end_s"), row, strict=True)}
    reply = client.post(url("recording-split", whole), typed, follow=True)
    run_jobs()
    return reply


def test_stretch_is_left_out_only_on_purpose(staff, whole):
    assert "Give its task and both times" in text(send(staff, whole, ("rest", 0, 10), ("", 12, 22)))
    assert "overlap" in text(send(staff, whole, ("rest", 0, 10), ("drink", 8, 22)))
    assert "split into 1 part." in text(send(staff, whole, ("rest", 0, 10), ("none", 12, 22), ("", "", "")))


def test_parts_are_no_copies_of_each_other_but_are_of_the_file_under_another_subject(staff, clinic, whole):
    assert "marks name 2 tasks" in text(staff.get(url("session", clinic.a.session)))
    send(staff, whole, ("rest", 0, 10), ("arms_out", 12, 22))
    visit = staff.get(url("session", clinic.a.session))
    assert (len(visit.context["recordings"].page), TWIN in text(visit)) == (2, False)

    other = clinic.a.site.subjects.create(code="other").sessions.create()
    add_recording(other, marked_edf(), task="rest")
    assert [text(staff.get(url("session", each))).count(TWIN) for each in (clinic.a.session, other)] == [2, 1]


def test_every_page_of_a_split_recording_opens(client, clinic, whole):
    client.force_login(clinic.manager)
    send(client, whole, ("rest", 0, 10), ("arms_out", 12, 22))
    names = ("recording", *(f"recording-{name}" for name in ("edit", "remove", "channels", "exclude", "split")))
    addresses = [url(name, each) for each in Recording.objects.all() for name in names]
    addresses += [
        url(name, clinic.study) for name in ("recordings", "sessions", "study-counts", "study-attention", "audit")
    ]
    addresses += [
        url("analysis", whole.analysis),
        url("session-report", clinic.a.session),
        url("subject", clinic.a.subject),
    ]

    assert [each for each in addresses if client.get(each, follow=True).status_code != 200] == []
    client.post(url("recording-edit", whole), {"started_at": "2025-03-04T15:00"})
    assert [f"{part.started_at:%H:%M:%S}" for part in whole.parts.order_by("start_s")] == ["13:00:00", "13:00:12"]
