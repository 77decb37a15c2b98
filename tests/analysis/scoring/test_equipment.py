"""Filters that are judged from the signal: as a confound in training, and as a caution on a score."""

import json

import numpy as np
import pytest
from scipy import signal

from analysis.results import Results
from analysis.scoring import Model, train
from analysis.scoring.evaluation.confounds import confounds
from analysis.scoring.model.equipment import Equipment
from analysis.scoring.model.sharing import received, shareable
from tests.analysis.scoring.checked_cases import RATE_HZ, as_released, case_of, limb, muscle


def butterworth(hz, kind, rate_hz=RATE_HZ, order=4):
    return lambda x: signal.sosfilt(signal.butter(order, hz, kind, fs=rate_hz, output="sos"), x, axis=0)


def notch(hz, quality=8):
    return lambda x: signal.lfilter(*signal.iirnotch(hz, quality, fs=RATE_HZ), x)


def unchanged(samples):
    return samples


FILTERS = {
    "low-pass": (butterworth(400, "low"), "a band that ends near"),
    "high-pass": (butterworth(20, "high"), "a band that begins near"),
    "50 Hz notch": (notch(50), "a notch at 50 Hz"),
    "60 Hz notch": (notch(60), "a notch at 60 Hz"),
}


def cohort(of_patients=unchanged, of_controls=unchanged):
    """Patients' spectra reach three times as high."""
    patients = [case_of(n, of_patients(muscle(n, corner_hz=300)), group="pd") for n in range(8)]
    return patients + [case_of(n, of_controls(muscle(n, corner_hz=100))) for n in range(8, 16)]


def labels(cases):
    return [each["label"] for each in confounds(cases, seed=0) if each["code"] == "device_confounded"]


@pytest.fixture(scope="module")
def plain():
    return cohort()


@pytest.mark.parametrize("name", FILTERS)
def test_a_filter_in_one_group_is_a_confound_and_in_both_is_none(name):
    change, _ = FILTERS[name]

    assert labels(cohort(change)) == labels(cohort(unchanged, change)) == [f"the {name} filter that shows in the EMG"]
    assert labels(cohort(change, change)) == []


def test_two_low_pass_filters_are_told_apart():
    assert labels(cohort(butterworth(600, "low"), butterworth(250, "low"))) == [
        "the low-pass filter that shows in the EMG"
    ]


def test_a_spectrum_that_the_disease_changes_is_no_confound(plain):
    tremors = [case_of(n, limb(n, tremor=3 * (n < 8)), group="pd" if n < 8 else "control") for n in range(16)]

    assert labels(plain) == labels(tremors) == []


def test_a_filter_that_noise_hides_in_weak_signals_is_neither_confound_nor_caution():
    def device(gain):
        return lambda x: gain * butterworth(300, "low", order=8)(x) + np.random.default_rng(0).normal(0, 0.1, len(x))

    cases = cohort(device(1), device(0.01))

    assert labels(cases) == []
    assert Equipment.fit(cases[:8]).caution(cases[8:9]) is None


@pytest.mark.parametrize("name", FILTERS)
def test_a_filter_that_only_one_side_had_is_named(plain, name):
    change, words = FILTERS[name]
    added = Equipment.fit(plain).caution([case_of(99, change(muscle(99)))])
    lacking = Equipment.fit(cohort(change, change)).caution([case_of(99, muscle(99))])

    assert added.code == "other_device"
    assert added.message.startswith(f"The EMG has {words}")
    assert f"where the training data had {words}" in lacking.message


def test_a_long_recording_shows_a_narrow_notch(plain):
    assert (
        "notch at 50 Hz"
        in Equipment.fit(plain).caution([case_of(99, notch(50, 30)(muscle(99, duration_s=30)))]).message
    )


def test_old_results_still_give_the_rate(plain):
    equipment = Equipment.fit(list(map(as_released, plain)))
    slower = case_of(99, signal.resample_poly(muscle(99), 1, 2), rate_hz=1000)

    assert "rate of 1000 Hz, where the training data had a sampling rate of 2000" in equipment.caution([slower]).message
    assert equipment.caution([case_of(99, notch(50)(muscle(99)), rate_hz=2048)]) is None


def test_a_motion_sensor_is_cautioned_only_for_what_cuts_into_the_features_band():
    equipment, samples = Equipment.fit([case_of(n, limb(n)) for n in range(8)]), limb(99)

    def at(rate_hz):
        return case_of(99, signal.resample_poly(samples, rate_hz, 100, padtype="line") + 9.8, rate_hz=rate_hz)

    def behind(hz, kind):
        return case_of(99, butterworth(hz, kind, 100)(samples))

    assert [equipment.caution([each]) for each in (at(200), at(50), behind(30, "low"))] == [None] * 3
    assert all(equipment.caution([each]) for each in (at(32), behind(8, "low"), behind(2, "high")))


def test_a_kind_of_sensor_that_the_model_does_not_read_is_not_judged(plain):
    assert Equipment.fit(plain, {"acc"}) == Equipment()


def test_the_caution_travels_with_the_model(plain):
    model = train(plain, recipe="linear")
    usual, notched = case_of(0, muscle(99)), case_of(0, notch(50)(muscle(99)))

    for each in (Model.from_bytes(model.to_bytes()), received(shareable(model).to_bytes())):
        assert each.score([usual]).cautions == ()
        assert [caution.code for caution in each.score([notched]).cautions] == ["other_device"]


@pytest.mark.parametrize(
    "change", [{"kind": "eeg"}, {"trait": []}, {"most_hz": "1"}, {"most_hz": float("nan")}, {"least_hz": 1e6}]
)
def test_malformed_equipment_is_refused(plain, change):
    with pytest.raises(ValueError, match=next(iter(change)) + "|out of order"):
        Equipment.from_json([Equipment.fit(plain).to_json()[0] | change])


def test_a_passband_survives_storage_and_a_brief_signal_has_none(plain):
    results = plain[0].results

    assert (
        Results.from_json(json.loads(json.dumps(results.to_json()))).sources[0].passband == results.sources[0].passband
    )
    assert case_of(0, muscle(0, duration_s=1.5)).results.sources[0].passband is None
