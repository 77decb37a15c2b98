import pytest

from analysis.scoring.reference import shipped_bytes, shipped_model
from emgweb.recordings.models import Analysis
from emgweb.reports.control_range import control_ranges
from emgweb.scoring.activation import retire
from emgweb.studies.models import Study
from tests.clinic import add_recording, run_jobs, simulated_edf
from tests.emgweb.reports.controls import add_control
from tests.frontend.pages import text, url
from tests.given_scores import add_model

KEY = "acc:wrist:left:tremor_power"


def switch_on(study):
    shipped = shipped_model("wrist")
    tasks, credit = list(map(str, shipped.tasks)), shipped.credit.to_json()
    model = add_model(study, tasks=tasks, report=shipped.report, origin="reference", shipped_as="wrist", credit=credit)
    model.store(shipped_bytes("wrist"))
    model.save()
    return model


@pytest.fixture
def patient(clinic):
    return add_control(clinic.a.site, {KEY: 50, KEY.replace("wrist", "foot"): 50}, task="arms_out", group="pd")


def test_reference_controls_give_ranges_from_switching_on_until_the_study_has_its_own(api, clinic, patient):
    def ranges():
        return api(clinic.a.staff).get(f"recordings/{patient.recording_id}/control-ranges/").json()

    assert (ranges()["ranges"], ranges()["reference"]) == ([], None)
    switch_on(clinic.study)
    for value in range(1, 10):
        add_control(clinic.b.site, {KEY: value}, task="arms_out")
    add_model(clinic.study, tasks=list(map(str, shipped_model("wrist").tasks)))

    found, shipped = ranges(), shipped_model("wrist").control_ranges["arms_out", "acc", "wrist", "tremor_power"]
    [only] = found["ranges"]
    assert (only["high"], only["controls"], only["position"]) == (shipped.high, shipped.controls, "above")
    assert (found["controls"], "CC BY-NC-SA" in found["reference"]["credit"]["terms"]) == (9, True)
    add_control(clinic.b.site, {KEY: 10}, task="arms_out")
    assert (ranges()["reference"], ranges()["ranges"][0]["controls"]) == (None, 10)


def test_no_reference_range_for_other_features_a_failed_recording_or_a_retired_model(clinic, patient):
    model = switch_on(clinic.study)
    assert control_ranges(patient).reference == model
    for other in ({"feature_version": 0}, {"verdict": "fail"}, {"task": "seesaw"}):
        assert not control_ranges(add_control(clinic.a.site, {KEY: 1}, **{"task": "arms_out"} | other)).by_key
    assert not control_ranges(add_control(clinic.a.site, {f"{KEY}:99": 1}, task="arms_out")).by_key
    retire(model, by=None)
    assert not control_ranges(patient).by_key


def test_page_and_report_say_whose_controls_they_are_but_not_to_the_blinded(client, clinic):
    recording = add_recording(clinic.a.session, simulated_edf(task="arms_out", duration_s=10), task="arms_out")
    run_jobs()
    assert KEY in Analysis.objects.get().features
    switch_on(clinic.study)
    client.force_login(clinic.a.staff)
    addresses = (url("recording", recording), url("session-report", recording.session))

    for shown in (text(client.get(address)) for address in addresses):
        for stated in ("range of the reference model’s controls", "another clinic", "CC BY-NC-SA", "are simulated"):
            assert stated in shown
    Study.objects.update(blinded=True)
    assert not any("reference" in text(client.get(address)) for address in addresses)


def test_a_recording_in_the_wrong_unit_is_not_set_against_the_reference_controls(clinic):
    right = simulated_edf(task="arms_out", duration_s=10)
    switch_on(clinic.study)
    for content, has_ranges in ((right, True), (right.replace(b"deg/s   ", b"mdps    "), False)):
        recording = add_recording(clinic.a.session, content, task="arms_out")
        run_jobs()
        analysis = Analysis.objects.get(recording=recording)
        assert KEY in analysis.features
        assert bool(control_ranges(analysis).by_key) == has_ranges


def test_a_replaced_reference_model_can_be_retired_to_end_its_ranges(client, clinic, patient):
    model = switch_on(clinic.study)
    own = add_model(clinic.study, tasks=model.tasks)
    client.force_login(clinic.manager)
    assert url("model-retire", model) in client.get(url("model", model)).text
    client.post(url("model-retire", model))
    assert (control_ranges(patient).by_key, own.active) == ({}, True)
