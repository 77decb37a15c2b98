"""One signal in two recordings, however it was cut and stored; and signals that are only alike."""

import json
from dataclasses import replace

import numpy as np
import pytest
from scipy import signal
from scipy.spatial.transform import Rotation

from analysis.results import Results
from analysis.scoring.cohort.twins import copies, twins
from tests.analysis.scoring.checked_cases import RATE_HZ, as_released, case_of, limb, muscle


def with_gap(samples):
    samples = samples.copy()
    samples[len(samples) // 10 : len(samples) // 8] = np.nan
    return samples


CHANGES = {
    "trimmed": (lambda x: x[len(x) // 4 + 3 : -len(x) // 5], 1),
    "rescaled and inverted": (lambda x: 7 - 0.001 * x, 1),
    "rounded": (lambda x: np.round(200 * x / x.std()), 1),
    "slower": (lambda x: signal.resample_poly(x[7:], 3, 5), 0.6),
    "faster": (lambda x: signal.resample_poly(x, 2, 1), 2),
    "with a gap": (with_gap, 1),
}


@pytest.mark.parametrize("name", CHANGES)
@pytest.mark.parametrize(("make", "rate_hz"), [(muscle, RATE_HZ), (limb, 100)])
def test_an_altered_copy_is_found(make, rate_hz, name):
    change, factor = CHANGES[name]
    cases = [case_of(n, make(n)) for n in range(4)]

    assert twins([*cases, case_of(9, change(make(2)), rate_hz=factor * rate_hz)]) == [[2, 4]]


def test_a_turned_copy_is_found_under_another_task():
    turned = limb(0) @ Rotation.random(random_state=0).as_matrix()

    assert twins([case_of(0, limb(0)), case_of(1, turned[50:], task="drink")]) == [[0, 1]]


def test_a_long_recording_has_a_short_fingerprint_that_survives_trimming():
    samples = limb(0, duration_s=1800)
    cases = [case_of(0, samples), case_of(1, samples[33_333:-20_000])]

    assert len(cases[0].results.sources[0].fingerprint) < 1500
    assert twins(cases) == [[0, 1]]


def test_many_copies_are_one_set():
    assert twins([case_of(n, limb(0)[7 * n :]) for n in range(20)]) == [list(range(20))]


def test_consecutive_halves_are_no_copies():
    assert copies([case_of(n, half) for n, half in enumerate(np.split(limb(0, duration_s=20), 2))]) == []


@pytest.mark.parametrize("tremor", [1, 30, 1000])
def test_steady_tremors_of_one_frequency_are_no_copies(tremor):
    assert copies([case_of(n, limb(n, tremor=tremor, duration_s=30)) for n in range(30)]) == []


def test_generated_movements_that_repeat_one_pattern_are_no_copies():
    stride = np.tile(limb(0, duration_s=1.1), (20, 1))

    assert copies([case_of(n, stride + 0.001 * limb(n, duration_s=22)) for n in range(1, 5)]) == []


def test_results_without_a_fingerprint_are_compared_by_their_features():
    cases = [case_of(n, muscle(n)) for n in range(4)]
    copy = replace(as_released(cases[1]), id="copy", subject="other")

    assert twins([*cases, copy]) == [[1, 4]]
    assert twins([*cases, replace(case_of(1, muscle(9)), subject="other")]) == []


def test_a_fingerprint_is_written_only_for_storage():
    results = case_of(0, muscle(0)).results
    stored = Results.from_json(json.loads(json.dumps(results.to_json(with_fingerprints=True))))

    assert stored.sources[0].fingerprint == results.sources[0].fingerprint is not None
    assert "fingerprint" not in json.dumps(stored.to_json())


def test_nothing_has_no_copies():
    assert copies([]) == copies([case_of(0, muscle(0, duration_s=0.5))]) == []
