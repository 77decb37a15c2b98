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
