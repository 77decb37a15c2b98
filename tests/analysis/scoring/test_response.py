import pytest

from analysis.scoring.motor_index.response import Interval, Outcome, Point, effect_of


def effect(*values, off=(3,), hours=(1, 2, 3, 4)):
    return effect_of(off, list(map(Point, hours, values)), least_change=1)


def test_times_are_intervals_between_visits():
    found = effect(2, 0, 1.5, 2.5)

    assert (found.outcome, found.change.improvement, found.lowest_hours) == (Outcome.IMPROVED, 3, 2)
    assert (found.best_effect, found.wearing_off) == (Interval(1, 3), Interval(2, 3))


def test_visits_too_alike_to_tell_apart_widen_the_time_of_best_effect():
    found = effect(0.5, 0, 0.9, 2.5)

    assert (found.best_effect, found.wearing_off) == (Interval(0, 4), Interval(3, 4))


def test_return_towards_off_that_is_no_clear_rise_is_not_taken_for_a_lasting_effect():
    found = effect(1.8, 2.2, 2.7)

    assert (found.wearing_off, found.faded_hours, effect(0, 0.5).faded_hours) == (None, 2, None)


def test_rise_that_does_not_last_is_no_wearing_off():
    found = effect(2.5, 0, 2, 0.2)

    assert (found.best_effect, found.wearing_off) == (Interval(1, None), None)


@pytest.mark.parametrize(("value", "outcome"), [(2, "no_clear_change"), (4, "no_clear_change"), (4.1, "worse")])
def test_change_no_larger_than_between_repeats_is_no_improvement_and_has_no_times(value, outcome):
    found = effect(value, value + 5)

    assert (found.outcome, found.best_effect, found.wearing_off) == (outcome, None, None)


def test_unsteady_baseline_takes_a_larger_change():
    found = effect(1.5, off=(2, 4))

    assert (found.outcome, found.least_change) == (Outcome.NO_CLEAR_CHANGE, 2)


def test_one_visit_gives_a_size_but_no_time():
    assert (effect(0).change.improvement, effect(0).best_effect) == (3, None)


def test_visits_without_times_are_averaged_so_that_the_luckiest_does_not_count():
    assert effect(0, 2, hours=(None, None)).change.on == 1


def test_nothing_is_told_without_both_sides():
    assert (effect(), effect(0, off=())) == (None, None)
