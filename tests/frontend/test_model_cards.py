"""What the pages say of a model to someone who is about to choose it."""

import re
from dataclasses import replace
from html import unescape

import pytest
from django.contrib.auth.models import User
from django.urls import reverse

from analysis.scoring import reference
from analysis.scoring.model.credit import Credit
from emgweb.recordings.models import Analysis
from emgweb.scoring.models import Model
from emgweb.studies.models import Study
from emgweb.workflows.withdrawal import withdraw
from tests.analysis.scoring.cohorts import cohort
from tests.frontend.pages import text, url
from tests.made_up import as_file, model_from_elsewhere, store, trained, with_hum

pytestmark = pytest.mark.slow


@pytest.fixture
def manager(client, clinic):
    client.force_login(clinic.manager)
    return client


def question(reply):
    return unescape(re.search(r'/activate/" data-confirm="([^"]*)"', reply.text)[1])


def test_card_lists_what_was_left_out_and_its_advice_on_hum_leads_to_the_form(manager, clinic):
    cases = cohort(14, 8)
    failed, *_ = store(clinic.a.site, [cases[0], *map(with_hum, cases[1:9]), *cases[9:]])
    Analysis.objects.filter(pk=failed.analysis_id).update(status="failed")
    model = trained(clinic.study, seed=3)
    card = manager.get(url("model", model))

    assert f"1 recording left out. Its analysis had failed. Which{failed}" in text(card)
    assert "Training used" not in text(card)
    form = manager.get(re.search(r'href="([^"]*)">Train again, leaving out: mains hum', card.text)[1])
    assert re.search(r'value="hum"[^>]* checked', form.text)
    assert (form.context["form"]["recipe"].value(), form.context["form"]["seed"].value()) == ("linear", 3)

    again = text(manager.get(url("model", trained(clinic.study, excluded_findings=["hum"]))))
    assert "8 recordings left out. It was left out by choice, for its quality finding: mains hum." in again
    assert "Train again" not in again


def test_card_says_that_off_and_on_are_pooled_and_claims_all_recordings_only_if_it_knows(manager, clinic):
    cases = cohort(6, 5)
    store(clinic.a.site, cases[:2], state="off")
    store(clinic.a.site, cases[2:], state="on")
    model = trained(clinic.study)
    card = text(manager.get(url("model", model)))
    for said in ("2 patients were recorded OFF and 4 ON", "each subject’s own median over", "Training used all 11"):
        assert said in card

    released = {key: value for key, value in model.report.items() if key not in ("cohort_recordings", "negative")}
    Model.objects.update(report=released)
    card = text(manager.get(url("model", model)))
    assert ("Training used" in card, "takes one recording of each subject" in card) == (False, True)


def test_no_page_calls_another_comparator_controls(manager, clinic, monkeypatch, tmp_path):
    monkeypatch.setattr(reference, "FOLDER", tmp_path)  # Its offer speaks of its own controls.
    other = [replace(each, group="essential_tremor") if each.group == "control" else each for each in cohort(5, 5)]
    store(clinic.a.site, [replace(each, age=60) for each in other])
    model = trained(clinic.study, negative="essential_tremor", activate_when_trained=True)
    choice = {"tasks": "seesaw", "recipe": "linear", "positive": "pd", "negative": "essential_tremor"}
    replies = [
        *(manager.get(url(name, clinic.study)) for name in ("study", "models", "models-compare")),
        manager.get(url("model", model)),
        manager.get(url("model-figure", model), {"name": "confusion"}),
        manager.post(url("model-counts", clinic.study), choice),
    ]
    for shown in (text(reply).lower() for reply in replies):
        assert "essential" in shown
        assert "control" not in shown


def test_chance_and_changed_data_come_first_wherever_a_model_is_chosen(manager, clinic):
    subject = store(clinic.a.site, cohort(5, 5, effect=0))[0].session.subject
    first, second = trained(clinic.study, activate_when_trained=True), trained(clinic.study)
    trained(clinic.study)
    withdraw(subject, confirmation=subject.code, by=None)
    card = manager.get(url("model", second))

    others = (text(manager.get(url(name, clinic.study))) for name in ("study", "models", "models-compare"))
    for shown in (text(card), question(card), *others):
        assert shown.index("shown to beat chance") < shown.index("withdrew afterwards")
    assert text(card).index("beat chance") < text(card).index("against controls")
    assert question(card).startswith("This model has not been shown to beat chance")
    assert f"It replaces {first}" in question(card)
    assert f"{second} is active. It replaces {first}" in text(manager.post(url("model-activate", second), follow=True))

    manager.post(url("model-retire", second))
    assert re.search("Never used.*Retired.*Replaced by Model 2", text(manager.get(url("models", clinic.study))))


def test_uploaded_model_is_shown_as_its_files_claim_and_its_text_stays_text(manager, clinic):
    marked, model = "<i>x</i>", model_from_elsewhere()
    report = model.report | {"negative": marked, "warnings": [{"code": "simulated", "message": marked}]}
    report |= {"withheld": {"items": 0.5}, "medication_states": {"items": 1}, "calibration": []}
    report["confusion"] = dict.fromkeys(report["confusion"], 0)
    credit = Credit(title=marked, source=marked, terms=marked, limits=(marked,))
    file = as_file(replace(model, negative=marked, report=report, credit=credit).to_bytes())
    assert "not an emgweb model" in text(manager.post(url("model-upload", clinic.study), {"file": as_file(b"x")}))

    card = manager.post(url("model-upload", clinic.study), {"file": file}, follow=True)
    for reply in (card, *(manager.get(url(name, clinic.study)) for name in ("models", "models-compare"))):
        assert "the file’s own claims" in text(reply)
        assert "&lt;i&gt;x" in reply.text
        assert marked not in reply.text
    assert 'value="calibration"' not in card.text
    assert marked not in manager.get(url("model-figure", Model.objects.get()), {"name": "confusion"}).text


def test_card_says_why_a_model_cannot_be_downloaded(manager, clinic):
    store(clinic.a.site, cohort(5, 5))
    keeps_rows, weights = trained(clinic.study, recipe="auto"), trained(clinic.study)
    card = manager.get(url("model-download", keeps_rows), follow=True)

    assert "It cannot be downloaded. The recipe 'auto'" in text(card)
    assert url("model-download", keeps_rows) not in card.text
    assert url("model-download", weights) in manager.get(url("model", weights)).text
    assert manager.get(url("model-download", weights))["Content-Disposition"].endswith('.emgmodel"')


def test_manager_is_led_to_the_reference_model_and_its_card_gives_terms_and_limits(manager, clinic):
    def overview():
        return text(manager.get(url("study", clinic.study)))

    Study.objects.update(protocol=["walk_10m"])
    assert "reference model" not in overview()
    Study.objects.update(protocol=["rest", "drink"])
    assert "switch the reference model on" in overview()
    assert "CC BY-NC-SA 4.0" in text(manager.get(url("models", clinic.study)))

    card = text(manager.post(url("model-reference", clinic.study), follow=True))
    for said in ("non-commercial", "one clinic", "one make of watch", "not a diagnosis", "Women", "other disorders"):
        assert said in card
    assert "Use the reference model" not in text(manager.get(url("models", clinic.study)))

    manager.post(url("model-retire", Model.objects.get()))
    manager.force_login(clinic.a.staff)
    assert "reference model" not in overview()


def test_without_its_file_the_reference_model_is_not_offered(client, clinic, monkeypatch, tmp_path):
    client.force_login(User.objects.create_superuser("root"))
    assert "CC BY-NC-SA 4.0" in text(client.get(reverse("study-add")))

    monkeypatch.setattr(reference, "FOLDER", tmp_path)
    for address in (reverse("study-add"), url("study", clinic.study), url("models", clinic.study)):
        assert "reference model" not in text(client.get(address)).lower()
    body = {"name": "New", "blinded": False, "requires_second_factor": False, "reference_model": "on"}
    assert "has been removed" in text(client.post(reverse("study-add"), body))
    assert not Study.objects.filter(name="New").exists()
