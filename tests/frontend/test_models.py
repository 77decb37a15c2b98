import plotly.graph_objects as go
import pytest

from emgweb.scoring.models import Model
from frontend.figures.evaluation import FIGURES
from tests.clinic import add_active_model, add_cohort, add_recording, run_jobs
from tests.frontend.pages import text, url

pytestmark = pytest.mark.slow

CHOICE = {
    "tasks": "contraction",
    "recipe": "auto",
    "positive": "pd",
    "negative": "control",
    "seed": 0,
    "permutations": 0,
}


@pytest.fixture
def investigator(client, clinic):
    add_cohort(clinic)
    client.force_login(clinic.investigator)
    return client


def test_small_cohort_is_told_in_the_counts_and_the_refused_form_keeps_its_choices(investigator, clinic):
    choice = CHOICE | {"sites": clinic.a.site.pk, "seed": 41}
    assert "add 2 more in 'pd'" in text(investigator.post(url("model-counts", clinic.study), choice))

    reply = investigator.post(url("model-add", clinic.study), choice)
    assert "add 2 more in 'pd'" in text(reply)
    assert 'value="41"' in reply.text
    assert not Model.objects.exists()


def test_card_has_warnings_first_and_all_its_parts_and_plots(investigator, clinic):
    left_out = clinic.a.site.subjects.get(code="cohort-0")
    choice = CHOICE | {"recipe": "gait-svm", "permutations": 3, "excluded_subjects": left_out.pk}
    address = investigator.post(url("model-add", clinic.study), choice).url
    assert "Waiting for its turn" in text(investigator.get(address))
    run_jobs()
    model, card = Model.objects.get(), text(investigator.get(address))

    parts = [
        "Made from simulated data",
        model.report["warnings"][-1]["message"],
        f"AUC{model.report['auc']:.2f} (",
        "Optimistic",
        "shuffled 3 times",
        clinic.b.site.name,
        "by choicecohort-0",
        model.report["features"][0]["label"],
        model.needs["channels"][0]["label"],
    ]
    for part in parts:
        assert part in card
        card = card[card.index(part) :]
    for name in FIGURES:
        drawn = investigator.get(url("model-figure", model), {"name": name}).json()
        assert "simulated" in go.Figure(drawn["data"], drawn["layout"]).layout.xaxis.title.text


def test_comparison_says_when_the_cohorts_differ(investigator, clinic):
    for options in ({}, {"seed": 1}, {"excluded_subjects": clinic.a.site.subjects.filter(code="cohort-0")}):
        add_active_model(clinic, **options)

    def compared(*versions):
        return text(investigator.get(url("models-compare", clinic.study), {"version": versions}))

    assert "different subjects" not in compared(1, 2)
    assert "different subjects" in compared(1, 3)
    assert "6 + 65 + 6" in compared(1, 3)


def test_recording_and_session_show_reasons_and_the_earlier_score_stays(investigator, clinic):
    first, second = add_active_model(clinic), add_active_model(clinic, seed=1)
    recording = second.scores.exclude(analysis=None).filter(withheld="").first().analysis.recording
    reason = second.scores.get(analysis=recording.analysis).detail["reasons"][0]["label"]

    for shown in (reason, f"{first} has been replaced by {second}"):
        assert shown in text(investigator.get(url("recording", recording)))
    for shown in (reason, "from this visit’s"):
        assert shown in text(investigator.get(url("session", recording.session)))


def test_index_is_fitted_on_a_page_and_then_read_on_the_sessions(client, clinic):
    client.force_login(clinic.investigator)
    assert "needs 4 visits" in text(client.post(url("indexbasis-add", clinic.study), {"task": "rest"}))
    add_recording(clinic.a.session, task="rest")
    add_cohort(clinic, task="rest", per_group=2)

    assert "Loading" in text(client.post(url("indexbasis-add", clinic.study), {"task": "rest"}, follow=True))
    client.post(url("indexbasis-activate", clinic.study.index_bases.get()))
    assert "higher is more parkinsonian" in text(client.get(url("session", clinic.a.session)))
