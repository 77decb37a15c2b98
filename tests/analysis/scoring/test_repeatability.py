from dataclasses import replace

import numpy as np
import pytest

from analysis.scoring import MotorIndex
from analysis.scoring.motor_index.component import Term
from analysis.scoring.motor_index.inputs import Input
from analysis.scoring.motor_index.repeatability import COHORT_SDS, least_change
from analysis.scoring.motor_index.response import Outcome
from tests.analysis.scoring.test_motor_index import case, results, simulated
from validation.repeats import outcomes, simulated_repeats


def test_least_change_of_a_wide_cohort_is_in_sds_of_its_index():
    cases = [case(f"p{n}", "off", results(n / 3)) for n in range(10)]
    index = MotorIndex.fit(cases)
    values = [index.read([each.results]).index for each in cases]

    assert index.least_change == pytest.approx(COHORT_SDS * np.std(values, ddof=1))


def test_least_change_of_a_narrow_cohort_is_that_of_the_inputs_own_repeats():
    left = Term(Input("acceleration_rms", "wrist", "left", logarithmic=True), mean=-2, sd=0.08, loading=0.6)
    right = Term(replace(left.input, side="right"), mean=-2, sd=0.08, loading=-0.8)

    assert least_change([left, right], explained_variance=0.9) == pytest.approx(2.772 * 0.24 / 0.08, rel=1e-3)


def test_floor_also_holds_for_many_subjects_who_are_alike():
    cases = [case(f"p{n}", "off", results(n / 1000, emg=False)) for n in range(30)]
    index = MotorIndex.fit(cases)
    values = [index.read([each.results]).index for each in cases]

    assert index.least_change > 2 * np.std(values)


@pytest.mark.parametrize("seed", range(4))
def test_one_patients_unmedicated_repeats_show_no_change(seed):
    assert outcomes(simulated_repeats(seed)) == [Outcome.NO_CLEAR_CHANGE] * 4


def test_one_patients_large_response_is_still_told():
    assert outcomes([simulated("pd", 3, hours) for hours in (None, 2, 3, 4)])[0] == Outcome.IMPROVED
