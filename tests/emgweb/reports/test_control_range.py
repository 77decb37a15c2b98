import numpy as np
import pytest

from analysis.scoring.cohort.ranges import Range
from emgweb.recordings.flat_features import FeatureKey
from emgweb.reports import control_range
from emgweb.reports.control_range import ControlRanges, control_ranges
from tests.clinic import make_clinic
from tests.emgweb.reports.controls import add_control

KEY = "emg:tibialis_anterior:left:skewness"


def add_controls(site, count, key=KEY):
    return [add_control(site, {key: float(value)}) for value in range(count)]


def test_range_is_the_prediction_interval_over_all_sites(clinic):
    add_controls(clinic.b.site, 10)
    found = control_ranges(add_control(clinic.a.site, {KEY: 20})).by_key[FeatureKey.parse(KEY)]
    reach = 2.2622 * 3.02765 * 1.1**0.5
    assert (found.low, found.high, found.controls) == pytest.approx((4.5 - reach, 4.5 + reach, 10), abs=1e-3)
    assert [found.position(value) for value in (-3, 0, 20)] == ["below", "within", "above"]


@pytest.mark.parametrize("logarithmic", [False, True])
def test_one_further_control_in_twenty_lies_outside(logarithmic):
    draws = np.random.default_rng(0).normal(size=(3000, 11))
    draws = np.exp(draws) if logarithmic else draws
    outside = [Range.of(row[1:], logarithmic=logarithmic).position(row[0]) != "within" for row in draws]
    assert np.mean(outside) == pytest.approx(0.05, abs=0.012)


def test_equal_values_give_no_range():
    assert Range.of([0.1] * 12, logarithmic=False) is None


def test_only_other_comparable_controls_count_and_each_once(clinic):
    site = clinic.a.site
    first, *_ = add_controls(site, 9)
    viewed = add_control(site, {KEY: 1})
    for same in (first, viewed):
        add_control(site, {KEY: 2}, subject=same.recording.session.subject)
    for other in ({"group": "pd"}, {"task": "rest"}, {"verdict": "fail"}, {"simulated": False}, {"feature_version": 0}):
        add_control(site, {KEY: 3}, **other)
    add_control(make_clinic("Other").a.site, {KEY: 3})
    assert control_ranges(viewed) == ControlRanges(9, {})
    add_control(site, {KEY.replace("left", "right"): 3})
    assert control_ranges(viewed) == ControlRanges(10, {})


def test_unknown_muscles_and_failed_recordings_are_not_compared(clinic):
    unknown = "emg:::skewness"
    for value in range(10):
        add_control(clinic.a.site, {KEY: value, unknown: value})
    assert list(map(str, control_ranges(add_control(clinic.a.site, {KEY: 1, unknown: 1})).by_key)) == [KEY]
    assert control_ranges(add_control(clinic.a.site, {KEY: 1}, verdict="fail")).by_key == {}


def test_cost_is_bounded(clinic, monkeypatch, django_assert_num_queries):
    monkeypatch.setattr(control_range, "MOST_CONTROLS", 11)
    viewed, *_ = add_controls(clinic.a.site, 15)
    with django_assert_num_queries(2):
        assert control_ranges(viewed).controls == 11
