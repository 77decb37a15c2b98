import numpy as np
import pytest

from analysis import Span
from analysis.features import UndefinedError
from analysis.segmentation.contractions import central_part, common, epochs, held, live_stretches


def spans(*pairs):
    return [Span(*pair) for pair in pairs]


def test_tremor_bursts_are_one_contraction_and_a_twitch_is_none():
    assert held(spans((1, 1.1), (1.2, 1.3), (1.4, 1.6), (3, 3.2), (5, 8))) == spans((1, 1.6), (5, 8))


def test_common_contractions_are_the_overlaps_that_last():
    first, second = spans((0, 3), (6, 9), (12, 15)), spans((1, 7), (8, 12.25))

    assert common(first, second) == common(second, first) == spans((1, 3), (6, 7), (8, 9))


def test_gaps_and_held_values_end_a_stretch():
    samples = np.arange(1000.0)
    samples[200] = np.nan
    samples[500:600] = 0
    samples[800:810] = 0

    assert live_stretches(samples, rate_hz=100) == spans((0, 2), (2.01, 5), (6, 10))


def test_epochs_are_centred_and_never_leave_their_contraction():
    assert epochs(spans((0, 1), (2, 5), (10, 15)), duration_s=2) == spans((2.5, 4.5), (10.5, 12.5), (12.5, 14.5))


def test_central_window_avoids_the_rest_in_the_middle():
    assert central_part(spans((0, 3), (6, 9), (13, 16), (18, 21)), duration_s=2) == Span(6.5, 8.5)


def test_brief_contractions_give_the_reason():
    with pytest.raises(UndefinedError, match=r"of 2 s, and the longest is 1\.5 s"):
        epochs(spans((0, 1.5)), duration_s=2)
