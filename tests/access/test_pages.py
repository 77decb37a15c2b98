"""What the walk of all routes does not reach."""

from django.contrib.auth.models import User
from django.urls import reverse

from emgweb.studies.models import Subject
from tests.clinic import member
from tests.frontend.pages import text, url


def test_subject_cannot_be_added_to_another_site(client, clinic):
    client.force_login(clinic.a.staff)
    reply = client.post(url("subject-add", clinic.study), {"site": clinic.b.site.pk, "code": "X", "group": "pd"})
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
