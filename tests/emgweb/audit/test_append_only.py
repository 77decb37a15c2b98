import pytest
from django.db import IntegrityError, connection, transaction

from emgweb.audit.models import Event
from emgweb.audit.trail import record_on

ERASURE = {"changes": {}, "details": {}, "erased": True}


@pytest.fixture
def event(clinic):
    record_on(clinic.a.subject, "changed", by=clinic.a.staff, changes={"sex": ["f", "m"]})
    return Event.objects.filter(action="changed")


def refused(deed):
    with pytest.raises(IntegrityError, match="append-only"), transaction.atomic():
        deed()


def test_database_refuses_to_delete_or_change_an_event(event):
    refused(event.delete)
    refused(lambda: event.update(actor="someone else"))
    refused(lambda: event.update(**ERASURE))
    assert event.get().changes == {"sex": ["f", "m"]}


def test_withdrawal_permits_emptying_that_subjects_events_and_nothing_else(clinic, event):
    record_on(clinic.b.subject, "viewed", by=clinic.b.staff)
    record_on(clinic.a.subject, "withdrew", by=clinic.manager)
    refused(lambda: event.update(**ERASURE, actor="someone else"))
    refused(lambda: event.update(**ERASURE | {"changes": {"sex": ["m", "f"]}}))
    refused(lambda: Event.objects.exclude(action="changed").filter(site=clinic.a.site).update(**ERASURE))
    refused(lambda: Event.objects.filter(site=clinic.b.site).update(**ERASURE))
    assert event.update(**ERASURE) == 1


def test_statements_that_pass_over_row_triggers_leave_the_trail_whole(event):
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("CREATE TEMP TABLE forged AS SELECT * FROM audit_event")
            cursor.execute("UPDATE forged SET action = 'viewed'")
            cursor.execute("INSERT OR REPLACE INTO audit_event SELECT * FROM forged")
        else:
            connection.check_constraints()
            refused(lambda: cursor.execute("TRUNCATE audit_event"))
    assert event.count() == 1


@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize("attempt", [1, 2])
def test_triggers_hold_again_after_the_test_database_is_flushed(event, attempt):
    refused(event.delete)
