import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from plotly.graph_objects import Figure

from emgweb.studies.models import Study, Subject
from tests.clinic import make_clinic
from tests.frontend.pages import text, url
from tests.outcomes import RMS, add_outcome, add_subjects

PAGES = ("study", "study-counts", "study-attention", "study-attention-newest", "comparison", "comparison-figure")


def fill(clinic, site):
    Study.objects.filter(pk=clinic.study.pk).update(protocol=["rest", "seesaw"])
    add_subjects(site, "control", [1.0, 2.0, 3.0])
    for subject in add_subjects(site, "pd", [4.0, 5.0, 6.0]):
        add_outcome(subject.sessions.get(), task="seesaw", status="failed", message="Broken.")


def queries(client, clinic, name):
    with CaptureQueriesContext(connection) as asked:
        assert client.get(url(name, clinic.study), {"feature": RMS}).status_code == 200
    return [query["sql"] for query in asked]


def test_query_counts_do_not_grow_with_the_study(staff, clinic):
    def counts():
        fill(clinic, clinic.a.site)
        return {name: len(queries(staff, clinic, name)) for name in PAGES}

    assert counts() == counts()


def test_long_backlog_is_counted_only_so_far_and_every_item_can_be_reached(staff, clinic, monkeypatch):
    monkeypatch.setattr("frontend.parts.listing.PAGE_SIZE", 1)
    monkeypatch.setattr("frontend.studies.views._COUNTED", 11)
    for _ in range(12):
        add_outcome(clinic.a.session, status="failed")

    def shown(page):
        return text(staff.get(url("study-attention", clinic.study), {"recordings-page": page}))

    assert "(more than 11)" in text(staff.get(url("study-attention-newest", clinic.study)))
    assert "1–1 of more than 10" in shown("x")
    assert "3–3 of 12" in shown(3)
    assert "12–12 of 12" in shown(12)


def test_overview_itself_reads_no_subject_or_recording(staff, clinic):
    asked = " ".join(queries(staff, clinic, "study"))
    assert "studies_subject" not in asked
    assert "recordings_" not in asked


@pytest.mark.parametrize("name", PAGES)
def test_nothing_of_another_site_or_study_is_shown(staff, clinic, name):
    fill(clinic, clinic.a.site)
    fill(clinic, clinic.b.site)
    page = staff.get(url(name, clinic.study), {"feature": RMS}).text
    hidden = [clinic.b.site.name, *clinic.b.site.subjects.values_list("code", flat=True)]

    assert [each for each in hidden if each in page] == []
    assert staff.get(url(name, make_clinic("Other").study), {"feature": RMS}).status_code == 404


def test_only_those_who_enter_data_are_offered_a_visit(client, clinic):
    for user, offered in ((clinic.a.staff, True), (clinic.monitor, False)):
        client.force_login(user)
        for address in ("/", url("study", clinic.study)):
            assert (url("visit-start", clinic.study) in client.get(address).text) == offered


def test_searching_the_features_leaves_the_correction_whole(staff, clinic):
    for n in range(8):
        visit = clinic.a.site.subjects.create(code=str(n), group="pd" if n > 3 else "control").sessions.create()
        add_outcome(visit, features={RMS: n + 1.0, "emg:::kurtosis": 3.0})

    def rows(**query):
        reply = staff.get(url("comparison", clinic.study), {f"features-{key}": value for key, value in query.items()})
        return [(row.feature.name, round(row.difference.p_adjusted, 3)) for row in reply.context["features"].page]

    assert rows(q="left tibialis") == [("rms", 0.057)]
    assert rows(sort="effect") == [("kurtosis", 1), ("rms", 0.057)] == rows()[::-1]


def test_plot_has_a_point_for_each_subject_and_keeps_codes_as_text(staff, clinic):
    add_subjects(clinic.a.site, "control", [1.0, 2.0])
    (subject,) = add_subjects(clinic.a.site, "pd", [4.0], simulated=True)
    Subject.objects.filter(pk=subject.pk).update(code="<b>x</b>")
    drawn = staff.get(url("comparison-figure", clinic.study), {"feature": RMS}).json()
    points = [trace for trace in Figure(drawn["data"], drawn["layout"]).data if trace.mode == "markers"]

    assert [trace.y for trace in points] == [(4,), (1, 2)]
    assert points[0].text == ("&lt;b&gt;x&lt;/b&gt;",)
    assert "simulated" in drawn["layout"]["yaxis"]["title"]["text"]


def test_comparison_says_why_it_shows_nothing(staff, clinic):
    address = url("comparison", clinic.study)
    assert "Nothing to compare yet" in text(staff.get(address))
    fill(clinic, clinic.a.site)
    assert "You see only one site" in text(staff.get(address, {"by": "site"}))
    assert "Choose two different groups" in text(staff.get(address, {"second": "pd"}))
    assert "one has 0" in text(staff.get(address, {"medication_state": "on"}))


def test_tables_by_site_are_searched_sorted_and_paged_and_their_foot_stays_whole(client, clinic):
    for n in range(28):
        clinic.study.sites.create(name=f"Clinic {n:02}", time_zone="UTC")
    add_subjects(clinic.b.site, "control", [1.0, 2.0])
    add_outcome(clinic.a.session, status="failed", message="Broken.")
    client.force_login(clinic.manager)

    def sites(table, **query):
        reply = client.get(url("study-counts", clinic.study), {f"{table}-{key}": value for key, value in query.items()})
        assert 'All 30 sites</th><td class="numeric">4<' in reply.text
        return [site.name for site in reply.context[table].page]

    assert len(sites("enrolment")) == 25
    assert sites("enrolment", page=2) == ["Clinic 25", "Clinic 26", "Clinic 27", "Gait site A", "Gait site B"]
    assert sites("enrolment", q="GAIT", sort="-group-control") == ["Gait site B", "Gait site A"]
    # A site without recordings has no usable share, so it is neither the worst nor the best.
    assert sites("quality", sort="usable")[:3] == ["Gait site A", "Gait site B", "Clinic 00"]
    assert sites("quality", sort="-usable")[:3] == ["Gait site B", "Gait site A", "Clinic 00"]


def test_blinded_staff_cannot_sort_sites_by_a_group(staff, clinic):
    Study.objects.update(blinded=True)
    listing = staff.get(url("study-counts", clinic.study), {"enrolment-sort": "group-pd"}).context["enrolment"]
    assert (listing.sort, [column.label for column in listing.columns]) == ("site", ["Site", "Subjects", "Visits"])
