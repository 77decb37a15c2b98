import pytest
from django.db import connection
from django.template.loader import render_to_string
from django.test.utils import CaptureQueriesContext

from emgweb.studies.models import MedicationDose, Session, Study, Subject
from frontend.parts import searching
from tests.clinic import NOON, add_recording, run_jobs
from tests.frontend.pages import text, url
from tests.outcomes import add_outcome

TABS = ("study", "subjects", "sessions", "doses", "recordings")


def addresses(clinic):
    tabs = [url(name, clinic.study) for name in TABS]
    return ["/", *tabs, url("subject", clinic.a.subject), url("session", clinic.a.session)]


def codes(client, clinic, **parameters):
    reply = client.get(url("subjects", clinic.study), {f"subjects-{key}": value for key, value in parameters.items()})
    return [subject.code for subject in reply.context["subjects"].page]


@pytest.fixture
def crowd(clinic):
    Subject.objects.bulk_create(
        Subject(site=clinic.a.site, code=f"S{n:02}", group=("pd", "als")[n % 2], birth_year=1990 - n) for n in range(30)
    )


def test_list_is_searched_sorted_and_paged(staff, clinic, crowd):
    assert len(codes(staff, clinic)) == 25
    assert codes(staff, clinic, page=2) == [f"S{n}" for n in range(24, 30)]
    assert codes(staff, clinic, q="als s0", sort="birth_year") == ["S09", "S07", "S05", "S03", "S01"]
    assert codes(staff, clinic, sort="-birth_year", page=2)[-1] == clinic.a.subject.code


@pytest.mark.parametrize("sort", ["n_sessions", "-n_sessions"])
def test_pages_sorted_by_a_count_hold_every_row_once_with_its_count(staff, clinic, crowd, sort):
    for n, subject in enumerate(Subject.objects.filter(code__startswith="S")):
        Session.objects.bulk_create(Session(subject=subject) for _ in range(n % 3))
    replies = (staff.get(url("subjects", clinic.study), {"subjects-sort": sort, "subjects-page": n}) for n in (1, 2))
    rows = [row for reply in replies for row in reply.context["subjects"].page]
    assert len(set(rows)) == 31
    assert [row.n_sessions for row in rows] == sorted([0] * 10 + [1] * 11 + [2] * 10, reverse=sort[0] == "-")


@pytest.mark.parametrize("sort", ["placed_at", "-placed_at"])
def test_undated_sessions_come_last_in_either_direction(staff, clinic, sort):
    undated = Session.objects.create(subject=clinic.a.subject)
    reply = staff.get(url("sessions", clinic.study), {"sessions-sort": sort})
    assert list(reply.context["sessions"].page) == [clinic.a.session, undated]


def test_last_visit_is_the_latest_that_has_a_date(staff, clinic, crowd):
    for started_at in (None, NOON.replace(year=2024)):
        Session.objects.create(subject=clinic.a.subject, started_at=started_at)
    reply = staff.get(url("visit-start", clinic.study), {"subjects-sort": "-last_visit"})
    assert [row.last_visit for row in reply.context["subjects"].page[:2]] == [NOON, None]


def test_search_finds_the_words_that_the_list_shows(staff, clinic, crowd):
    assert codes(staff, clinic, q="parkinson s0") == ["S00", "S02", "S04", "S06", "S08"]


@pytest.mark.parametrize("few", [0, 500])
def test_search_finds_own_rows_by_their_subject_site_and_status(staff, clinic, monkeypatch, few):
    monkeypatch.setattr(searching, "_FEW", few)
    done, waiting = add_outcome(clinic.a.session), add_outcome(clinic.a.session, status="needs_input")
    add_outcome(clinic.b.session)

    def found(words):
        return set(staff.get(url("recordings", clinic.study), {"recordings-q": words}).context["recordings"].page)

    assert found("-001 site") == {done, waiting}
    assert found("a-001 input") == {waiting}
    assert found("b-001") == set()


@pytest.mark.parametrize("sort", ["analysis__status", "analysis__verdict", "task"])
def test_recordings_of_one_kind_come_newest_first_and_the_other_direction_is_the_reverse(staff, clinic, sort):
    kinds = ({"task": "rest", "verdict": "pass"}, {"task": "heel_toe", "status": "failed"})
    made = [add_outcome(clinic.a.session, **kinds[n % 2]) for n in range(30)]

    def listed(sort):
        asked = ({"recordings-sort": sort, "recordings-page": n} for n in (1, 2))
        return [
            row for each in asked for row in staff.get(url("recordings", clinic.study), each).context["recordings"].page
        ]

    done, failed = made[-2::-2], made[::-2]
    assert listed(sort) == (done + failed if sort == "analysis__status" else failed + done)
    assert listed(f"-{sort}") == listed(sort)[::-1]


def test_search_takes_wildcards_as_text(staff, clinic, crowd):
    assert "Nothing matches “%”" in text(staff.get(url("subjects", clinic.study), {"subjects-q": "%\0"}))


def test_list_cannot_be_sorted_by_what_it_does_not_show(staff, clinic, crowd):
    assert codes(staff, clinic, sort="-site__study__memberships__user__password", page="x") == codes(staff, clinic)


def test_every_column_sorts_and_every_list_searches(staff, clinic):
    add_recording(clinic.a.session)
    for name in TABS[1:]:
        address = url(name, clinic.study)
        for heading in staff.get(address).context[name].headings:
            found = staff.get(f"{address}{heading.url or '?'}&{name}-q=A-001").context[name]
            assert len(found.page) == 1
            assert heading.url is None or found.sort.lstrip("-") == heading.column.field


def test_query_counts_do_not_grow_with_the_lists(staff, clinic):
    def counts(added):
        for n in added:
            subject = Subject.objects.create(site=clinic.a.site, code=f"S{n}")
            for owner in (subject, clinic.a.subject):
                MedicationDose.objects.create(subject=owner, taken_at=NOON, drug=f"Drug {n}")
                add_recording(Session.objects.create(subject=owner), b"")
            add_recording(clinic.a.session, bytes(n))
        run_jobs()
        counted = {}
        for address in addresses(clinic):
            with CaptureQueriesContext(connection) as queries:
                staff.get(address)
            counted[address] = len(queries)
        return counted

    assert counts([1]) == counts([2, 3, 4])


def test_users_text_stays_text(staff, clinic):
    markup = "<i>x</i>"
    Study.objects.update(name=markup, description=markup)
    Subject.objects.update(code=markup)
    Session.objects.update(label=markup)
    MedicationDose.objects.update(drug=markup)
    for address in addresses(clinic):
        reply = staff.get(address)
        assert markup not in reply.text
        assert markup in text(reply)


def test_simulated_study_says_so_on_every_page(staff, clinic):
    assert not any("Simulated" in text(staff.get(address)) for address in addresses(clinic))
    Study.objects.update(simulated=True)
    assert all("Simulated" in text(staff.get(address)) for address in addresses(clinic))


def test_every_page_carries_the_research_notice(staff, clinic):
    for address in (*addresses(clinic), "/login/", "/nowhere/"):
        assert "not a diagnostic device" in text(staff.get(address))
    assert "not a diagnostic device" in render_to_string("500.html")
