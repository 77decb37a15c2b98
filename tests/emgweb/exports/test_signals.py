from dataclasses import replace

import numpy as np
import pytest

from analysis.anatomy import MUSCLES, PLACEMENTS
from analysis.errors import InputError
from analysis.io import read
from analysis.sensors.accelerometer import ACCELEROMETER
from analysis.sensors.emg import EMG
from analysis.signals import Channel, Event, Recording
from analysis.tasks import Task
from emgweb.exports.bids_recording import recording_files
from emgweb.exports.disclosure import Deidentified


def channel(length=2000, rate_hz=1000.0, scale=100, **traits):
    samples = scale * np.random.default_rng(length).normal(size=length)
    return Channel(**{"name": "x", "kind": "emg", "unit": EMG.unit, "samples": samples, "rate_hz": rate_hz} | traits)


def read_back(folder, *channels, **more):
    recording = Recording(format="csv", channels=channels, **more)
    for end, content in recording_files(recording, task=Task.REST, exclusions=[], disclosure=Deidentified()).items():
        (folder / f"sub-1_task-rest_{end}").write_bytes(content.encode() if isinstance(content, str) else content)
    return read(folder / "sub-1_task-rest_emg.bdf")


def assert_same(channels, recording):
    for before, after in zip(channels, recording.channels, strict=True):
        assert after.rate_hz == pytest.approx(before.rate_hz, rel=1e-12)
        assert after.unit == before.unit
        spread = np.nanmax(before.samples) - np.nanmin(before.samples)
        np.testing.assert_allclose(after.samples, before.samples, rtol=0, atol=1e-7 * spread + 1e-10)


@pytest.mark.parametrize(
    "shapes",
    [
        [(4001, 1000)],
        [(4001, 2048), (17, 2048)],
        [(7703, 52000 / 27), (593, 4000 / 27)],
        [(5000, 1259.2593), (601, 148.1481), (200, 51.2)],
        [(60_001, 20_000), (3, 0.9)],
    ],
)
def test_each_channel_keeps_its_rate_and_length(tmp_path, shapes):
    channels = [channel(*shape) for shape in shapes]
    assert_same(channels, read_back(tmp_path, *channels))


def test_any_rates_and_lengths_can_be_written(tmp_path):
    random = np.random.default_rng(0)
    for _ in range(20):
        rates_hz = random.uniform(20, 4000, size=3)
        channels = [channel(int(rate_hz * random.uniform(1, 30)), float(rate_hz)) for rate_hz in rates_hz]
        assert_same(channels, read_back(tmp_path, *channels))


@pytest.mark.parametrize("scale", [1e-5, 1e-3, 1, 1e6])
def test_unknown_unit_stays_unknown_at_any_scale(tmp_path, scale):
    unscaled = channel(scale=scale, unit=None)
    assert_same([unscaled], read_back(tmp_path, unscaled))


def test_gap_in_one_channel_comes_back_as_a_gap_in_that_channel(tmp_path):
    channels = [channel(), channel()]
    channels[0].samples[[0, 700, 701, 1999]] = np.nan
    assert_same(channels, read_back(tmp_path, *channels))


def test_every_muscle_and_placement_comes_back(tmp_path):
    muscles = [channel(muscle=muscle, side=side) for muscle in MUSCLES for side in ("left", None)]
    axis = channel(kind="acc", unit=ACCELEROMETER.unit, side="right")
    sensors = [replace(axis, placement=place, sensor=place, axis=name) for place in PLACEMENTS for name in "xz"]
    for channels in (muscles, sensors):
        traits = [
            [(each.kind, each.muscle, each.side, each.placement, each.axis) for each in some]
            for some in (channels, read_back(tmp_path, *channels).channels)
        ]
        assert traits[0] == traits[1]


def test_steps_and_the_simulated_mark_come_back(tmp_path):
    events = (Event(time_s=0.1234, label="LHS", kind="heel_strike", side="left"), Event(time_s=1, label="Anna coughs"))
    back = read_back(tmp_path, channel(), events=events, simulated=True)
    assert back.simulated
    assert [(e.time_s, e.label, e.kind, e.side) for e in back.events] == [
        (0.1234, "heel_strike", "heel_strike", "left"),
        (1, "event", "other", None),
    ]


def test_clock_channel_is_left_out_when_deidentified(tmp_path):
    clock = channel(kind="other", unit=None, samples=1.7e9 + np.arange(2000.0))
    assert [each.name for each in read_back(tmp_path, clock, channel()).channels] == ["EMG2"]


def test_values_that_no_header_can_hold_are_refused(tmp_path):
    with pytest.raises(InputError, match="too large"):
        read_back(tmp_path, channel(scale=1e9))
