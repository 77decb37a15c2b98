import plotly.graph_objects as go
import pytest

from emgweb.scoring.models import Model
from emgweb.scoring.motor_index import fit_index
from frontend.figures.evaluation import FIGURES
from tests.clinic import add_active_model, add_cohort, add_recording, make_clinic, run_jobs
from tests.frontend.pages import text, url

RULES = {
    "models": ("study", "member"),
    "model": ("model", "member"),
    "indexbasis": ("basis", "member"),
    "models-compare": ("study", "all sites"),
    "model-figure": ("model", "all sites"),
    **dict.fromkeys(("model-add", "model-counts", "indexbasis-add"), ("study", "trainer")),
    **dict.fromkeys(("model-activate", "model-retire"), ("model", "trainer")),
    **dict.fromkeys(("indexbasis-activate", "indexbasis-retire"), ("basis", "trainer")),
}
"""For each route, the record in its address and who may use it."""
CHOICE = {"tasks": "contraction", "recipe": "auto", "positive": "pd", "seed": 0, "permutations": 0}


@pytest.fixture
def investigator(client, clinic):
    add_cohort(clinic)
    client.force_login(clinic.investigator)
    return client


def test_each_route_admits_only_whom_its_rule_names(client, clinic):
    add_cohort(clinic, task="rest")
    records = {
        "study": clinic.study,
        "model": add_active_model(clinic, task="rest"),
        "basis": fit_index(clinic.study, task="rest", by=None),
    }
    admitted = [
        (make_clinic("Other").manager, (), 404),
        (clinic.a.staff, ("member",), 403),
        (clinic.monitor, ("member", "all sites"), 403),
        (clinic.investigator, ("member", "all sites", "trainer"), None),
    ]
    for user, rules, refusal in admitted:
        client.force_login(user)
        for name, (kind, rule) in RULES.items():
            reply = (client.post if rule == "trainer" else client.get)(url(name, records[kind]))
            assert reply.status_code in ((200, 302) if rule in rules else (refusal,)), (user, name)
            if user == clinic.a.staff:
                assert clinic.b.site.name not in reply.text
                assert "cohort-2" not in reply.text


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

    for shown in (reason, f"Earlier scores ModelGivenLikelihood (95% interval) {first}"):
        assert shown in text(investigator.get(url("recording", recording)))
    for shown in (reason, "from the whole session"):
        assert shown in text(investigator.get(url("session", recording.session)))


def test_index_is_fitted_on_a_page_and_then_read_on_the_sessions(client, clinic):
    client.force_login(clinic.investigator)
    assert "needs 4 visits" in text(client.post(url("indexbasis-add", clinic.study), {"task": "rest"}))
    add_recording(clinic.a.session, task="rest")
    add_cohort(clinic, task="rest", per_group=2)

    assert "Loading" in text(client.post(url("indexbasis-add", clinic.study), {"task": "rest"}, follow=True))
    client.post(url("indexbasis-activate", clinic.study.index_bases.get()))
    assert "higher is more parkinsonian" in text(client.get(url("session", clinic.a.session)))
