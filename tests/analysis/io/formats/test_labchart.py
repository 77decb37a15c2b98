import numpy as np
import pytest

from tests.analysis.io.formats.samples_vendors2 import (
    TIMES,
    WAVE,
    N,
    labchart,
    read_text,
    rows,
)

DATES = ["7/17/2025"] * N
CLOCK = [f"15:34:{45 + time:.3f}" for time in TIMES]


@pytest.mark.parametrize("leading", [(), (TIMES + 7,), (TIMES, DATES), (DATES, CLOCK)])
def test_units_and_comments_are_read_whatever_columns_lead(tmp_path, leading):
    recording = read_text(tmp_path, labchart(leading=leading))
    assert [(c.kind, c.rate_hz) for c in recording.channels] == [("emg", 1000), ("emg", 1000), ("other", 1000)]
    np.testing.assert_allclose([c.samples for c in recording.channels[:2]], [WAVE * 1000, WAVE])
    assert [(e.time_s, e.kind, e.label) for e in recording.events] == [
        (0.02, "heel_strike", "Left heel strike"),
        (0.02, "other", "Turn"),
    ]


def test_blocks_are_not_joined_and_the_longest_is_read(tmp_path):
    recording = read_text(tmp_path, labchart(n=50) + labchart(scale=2) + labchart(n=60))
    np.testing.assert_allclose(recording.channels[0].samples, WAVE * 2000)
    assert "3 blocks" in recording.warnings[0]
    assert "block 2" in recording.warnings[0]


def test_conversion_to_a_nameless_unit_is_not_taken_for_volts(tmp_path):
    text = labchart().replace("UnitName=\t*\tµV\t*", "UnitName=\t*\t\t*\nTopValue=\t*\t148.5\t*")
    assert [c.unit for c in read_text(tmp_path, text).channels[:2]] == ["µV", None]


@pytest.mark.parametrize(("interval", "per_second"), [("1 ms", 1000), ("1.66666667e-5 min", 1 / 60)])
def test_times_in_the_unit_of_the_interval_do_not_change_the_rate(tmp_path, interval, per_second):
    text = labchart(leading=(TIMES * per_second,)).replace("0.001 s", interval)
    assert read_text(tmp_path, text).channels[0].rate_hz == pytest.approx(1000)


def test_empty_last_channel_does_not_shift_the_others(tmp_path):
    text = "Interval=\t0.001 s\nChannelTitle=\tL TA\tR TA\nRange=\t2 mV\t2 mV\n" + rows(TIMES, WAVE, [""] * N)
    left, right = read_text(tmp_path, text).channels
    np.testing.assert_allclose(left.samples, WAVE * 1000)
    assert right.kind == "other"


def test_slower_channel_between_nan_has_its_own_rate(tmp_path):
    slow = np.where(np.arange(N) % 4, np.nan, WAVE)
    text = "Interval=\t0.001 s\nChannelTitle=\tL TA\tACC X\nRange=\t2 mV\t2 g\n" + rows(TIMES, WAVE, slow)
    assert [c.rate_hz for c in read_text(tmp_path, text).channels] == [1000, 250]
