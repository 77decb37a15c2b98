import pytest
from django.contrib.auth.models import AnonymousUser
from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.db import IntegrityError

from emgweb.studies.access import Right, visible
from emgweb.studies.editing import save_record
from emgweb.studies.models import Membership, Session, Subject
from tests.clinic import make_clinic


def test_model_without_a_rule_is_visible_to_no_member(clinic, monkeypatch):
    monkeypatch.setattr(Subject, "site_lookup", None)

    assert not visible(Subject, clinic.manager).exists()


def test_anonymous_and_deactivated_users_see_nothing(clinic):
    clinic.manager.is_active = False

    assert not visible(Subject, AnonymousUser()).exists()
    assert not visible(Subject, clinic.manager).exists()


def test_role_at_one_site_does_not_carry_to_another(clinic):
    user = clinic.a.staff
    Membership.objects.create(user=user, study=clinic.study, role="monitor")

    assert set(visible(Subject, user)) == {clinic.a.subject, clinic.b.subject}
    assert list(visible(Subject, user, Right.ENTER_DATA)) == [clinic.a.subject]


def test_membership_cannot_name_a_site_of_another_study(clinic):
    foreign = Membership(user=clinic.a.staff, study=clinic.study, site=make_clinic("Other").a.site, role="staff")

    with pytest.raises(ValidationError, match="another study"):
        save_record(foreign, by=clinic.manager)


@pytest.mark.parametrize("fields", [{"updrs_iii": 200}, {"hoehn_yahr": 7}, {"medication_state": "half"}])
def test_database_itself_refuses_impossible_visits(clinic, fields):
    with pytest.raises(IntegrityError):
        Session.objects.create(subject=clinic.a.subject, **fields)


def test_migrations_match_the_models(db, capsys):
    call_command("makemigrations", "--check", "--dry-run")

    assert "No changes" in capsys.readouterr().out
