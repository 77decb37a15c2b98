import pytest
from django.contrib.auth.models import User
from django.urls import reverse

from emgweb.recordings.montages import correct_and_save_montage
from emgweb.studies.models import Subject
from frontend import urls
from tests.clinic import add_recording, make_clinic, member, run_jobs
from tests.frontend.pages import text, url
from tests.frontend.test_models import RULES as REGISTRY

OPEN = {"home", "login", "logout"}
READ = {
    **dict.fromkeys(("study", "subjects", "sessions", "doses", "recordings", "montages"), "study"),
    "subject": "subject",
    "session": "session",
    "recording": "recording",
    "recording-original": "recording",
    **dict.fromkeys(("analysis", "analysis-signal"), "analysis"),
}
WRITE = {
    "subject-add": "study",
    **dict.fromkeys(("subject-edit", "session-add", "dose-add"), "subject"),
    **dict.fromkeys(("session-edit", "recording-add"), "session"),
    "dose-edit": "dose",
    **dict.fromkeys(("recording-edit", "recording-run", "recording-channels"), "recording"),
    "montage-delete": "montage",
}


@pytest.fixture
def addresses(clinic):
    """Every route, with site A's records in it."""
    recording = add_recording(clinic.a.session)
    run_jobs()
    records = vars(clinic.a) | {"study": clinic.study, "recording": recording, "analysis": recording.analysis}
    records["montage"] = correct_and_save_montage(recording, by=None).site.montages.get()
    return {name: url(name, records[kind]) for name, kind in (READ | WRITE).items()}


def answers(client, addresses, names):
    def ask(name):
        return (client.post if name in WRITE else client.get)(addresses[name]).status_code

    return {name: ask(name) for name in names}


def test_every_route_has_a_rule():
    assert {route.name for part in urls.urlpatterns for route in part.url_patterns} == {*OPEN, *READ, *WRITE, *REGISTRY}


def test_stranger_is_sent_to_sign_in(client, addresses):
    for address in ("/", *addresses.values()):
        assert client.get(address).url == f"/login/?next={address}"


def test_another_sites_records_do_not_exist(client, clinic, addresses):
    client.force_login(clinic.b.staff)
    names = [name for name, kind in (READ | WRITE).items() if kind != "study"]
    assert answers(client, addresses, names) == dict.fromkeys(names, 404)


def test_another_studys_records_do_not_exist(client, clinic, addresses):
    client.force_login(make_clinic("Tremor").manager)
    assert answers(client, addresses, addresses) == dict.fromkeys(addresses, 404)
    assert clinic.study.name not in text(client.get("/"))


def test_study_pages_show_nothing_of_another_site(client, clinic, addresses):
    add_recording(clinic.a.session, b"")
    run_jobs()
    for user, shown in ((clinic.b.staff, False), (clinic.manager, True)):
        client.force_login(user)
        for name in (name for name, kind in (READ | WRITE).items() if kind == "study"):
            assert (clinic.a.site.name in text(client.get(addresses[name]))) == shown, name


def test_monitor_reads_everything_and_is_offered_no_action(client, clinic, addresses):
    client.force_login(clinic.monitor)
    assert answers(client, addresses, READ) == dict.fromkeys(READ, 200)
    assert answers(client, addresses, WRITE) == dict.fromkeys(WRITE, 403)
    pages = b"".join(client.get(addresses[name]).getvalue() for name in READ)
    assert [name for name in WRITE if addresses[name].encode() in pages] == []


def test_subject_cannot_be_added_to_another_site(staff, clinic):
    reply = staff.post(url("subject-add", clinic.study), {"site": clinic.b.site.pk, "code": "X", "group": "pd"})
    assert "Select a valid choice" in text(reply)
    assert not Subject.objects.filter(code="X").exists()


def test_staff_who_monitor_another_site_may_edit_only_their_own_doses(client, clinic):
    user = member("both", clinic.study, "staff", clinic.a.site)
    user.memberships.create(study=clinic.study, role="monitor", site=clinic.b.site)
    client.force_login(user)
    page = client.get(url("doses", clinic.study)).text
    assert url("dose-edit", clinic.a.dose) in page
    assert url("dose-edit", clinic.b.dose) not in page


def test_signing_in_and_out(client, db):
    User.objects.create_user("nurse", password="a long password")
    assert "correct username and password" in text(client.post("/login/", {"username": "nurse", "password": "no"}))
    home = client.post("/login/", {"username": "nurse", "password": "a long password"}, follow=True)
    assert "Ask the study’s manager" in text(home)
    assert "no-store" in home["Cache-Control"]
    client.post(reverse("logout"))
    assert client.get("/").status_code == 302


def test_page_that_polls_after_the_sign_in_has_expired_reloads_whole(client, clinic):
    assert client.get(url("session", clinic.a.session), headers={"HX-Request": "true"})["HX-Refresh"] == "true"
