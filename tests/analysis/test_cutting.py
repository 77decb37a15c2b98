import numpy as np
import pytest

from analysis.cutting import cut, cut_exclusions
from analysis.errors import InputError
from analysis.quality.exclusions import Exclusion
from analysis.signals import Channel, Event, Recording, Span


def clock(rate_hz, duration_s):
    return Channel(name="clock", samples=np.arange(round(rate_hz * duration_s)) / rate_hz, rate_hz=rate_hz, kind="emg")


WHOLE = Recording(
    format="test",
    channels=(
        clock(1000, 10),
        clock(148.148, 10),
        clock(100, 3),
        Channel(name="?", samples=np.ones(9), rate_hz=None, kind="other"),
    ),
    events=tuple(Event(time_s=time_s, label=f"at {time_s}") for time_s in (1, 4, 5.5, 7)),
    simulated=True,
)


def test_stretches_that_meet_share_no_sample_and_miss_none_at_any_rate():
    parts = [cut(WHOLE, span) for span in (Span(0, 2.3456), Span(2.3456, 7.77), Span(7.77, 10))]

    for index, channel in enumerate(WHOLE.channels[:3]):
        assert np.array_equal(np.concatenate([part.channels[index].samples for part in parts]), channel.samples)


def test_part_counts_time_from_its_own_start_and_keeps_every_channel_in_place():
    part = cut(WHOLE, Span(4, 7))

    assert [(event.time_s, event.label) for event in part.events] == [(0, "at 4"), (1.5, "at 5.5")]
    assert [len(channel.samples) for channel in part.channels] == [3000, 444, 0, 0]
    assert (part.channels[0].samples[0], part.simulated) == (4, True)


@pytest.mark.parametrize("span", [Span(-1, 2), Span(3, 3), Span(float("nan"), 3), Span(11, 12)])
def test_stretch_without_samples_is_refused(span):
    with pytest.raises(InputError, match=r"stretch must start|no samples"):
        cut(WHOLE, span)


def test_exclusions_move_with_the_stretch():
    exclusions = [Exclusion(Span(0, 4)), Exclusion(Span(3, 5), 1), Exclusion(index=2), Exclusion(Span(6.5, 9))]

    assert cut_exclusions(exclusions, Span(4, 7)) == [Exclusion(Span(0, 1), 1), exclusions[2], Exclusion(Span(2.5, 3))]
