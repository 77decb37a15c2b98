from emgweb.recordings.upload import correct
from emgweb.reports.attention import incomplete_visits, missing_tasks
from emgweb.studies.editing import save_record
from emgweb.studies.models import Session
from emgweb.studies.protocol import protocol_of
from tests.clinic import add_recording


def missing(clinic):
    clinic.study.protocol = ["rest", "seesaw"]
    visits, protocol = incomplete_visits(clinic.study, clinic.a.staff), protocol_of(clinic.study)
    return [[task.key for task in missing_tasks(visit, protocol)] for visit in visits]


def test_missing_tasks_follow_uploads_and_corrections(clinic):
    assert missing(clinic) == [["rest", "seesaw"]]
    add_recording(clinic.a.session, b"1", task="rest")
    mistaken = add_recording(clinic.a.session, b"2", task="rest")
    assert missing(clinic) == [["seesaw"]]

    mistaken.task = "seesaw"
    correct(mistaken, by=None)
    assert missing(clinic) == []

    mistaken.task = "other"
    correct(mistaken, by=None)
    assert missing(clinic) == [["seesaw"]]


def test_saving_a_visit_that_was_read_before_an_upload_does_not_forget_the_upload(clinic):
    open_in_a_form = Session.objects.get(pk=clinic.a.session.pk)
    add_recording(clinic.a.session, b"1", task="rest")

    open_in_a_form.updrs_iii = 20
    save_record(open_in_a_form, by=clinic.a.staff)

    assert missing(clinic) == [["seesaw"]]
