from dataclasses import replace

import numpy as np

from analysis.features.contractions.muscle_pairs import pairs_of, partner_of
from analysis.features.pairs import pair_source
from analysis.grouping import sensors_of
from analysis.results import Finding
from analysis.sensors.emg import EMG
from tests.analysis.signals import emg, recording

FDI, EDC = "first_dorsal_interosseus", "extensor_digitorum"


def muscles(*places):
    return sensors_of(recording(*(emg(np.zeros(1), 1000, muscle=muscle, side=side) for side, muscle in places)), EMG)


def indices(pairs):
    return [pair_source(*pair).indices for pair in pairs]


def test_pairs_keep_to_one_side_and_have_one_name_in_any_order():
    pairs, notes = pairs_of(muscles(("left", FDI), ("right", EDC), ("left", EDC), ("right", FDI)))

    assert (indices(pairs), notes) == ([(2, 0), (1, 3)], [])
    assert {pair_source(*pair).place for pair in pairs} == {f"{EDC}+{FDI}"}


def test_third_muscle_is_paired_with_both_but_is_nobodys_partner():
    hand, forearm, other = sensors = muscles(("left", FDI), ("left", EDC), ("left", None))
    pairs, _ = pairs_of(sensors)

    assert [pair_source(*pair).place for pair in pairs] == [None, None, f"{EDC}+{FDI}"]
    assert [partner_of(each, pairs) for each in (hand, forearm, other)] == [forearm, hand, None]


def test_many_channels_give_only_the_published_pair_and_say_so():
    pairs, (note,) = pairs_of(muscles(("left", FDI), ("left", EDC), *[("left", "deltoid")] * 30))

    assert indices(pairs) == [(1, 0)]
    assert "more than 4 muscles" in note


def test_published_muscles_without_sides_are_paired_with_a_note():
    pairs, (note,) = pairs_of(muscles((None, FDI), (None, EDC)))

    assert indices(pairs) == [(1, 0)]
    assert "taken as one arm's" in note


def test_other_muscles_without_sides_are_not_paired():
    pairs, (note,) = pairs_of(muscles((None, FDI), (None, EDC), (None, FDI), (None, EDC)))

    assert pairs == []
    assert "Enter the sides" in note


def test_single_channel_needs_no_note():
    assert pairs_of(muscles((None, None))) == ([], [])


def test_failed_muscle_is_in_no_pair():
    hand, forearm = muscles(("left", FDI), ("left", EDC))
    failed = replace(forearm, source=replace(forearm.source, findings=(Finding("flat", "fail", "Flat."),)))

    assert pairs_of([hand, failed]) == ([], [])
