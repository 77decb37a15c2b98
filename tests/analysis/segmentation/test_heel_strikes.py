import numpy as np
import pytest
from scipy import signal
from scipy.spatial.transform import Rotation

from analysis.errors import InputError
from analysis.segmentation.heel_strikes import detect_heel_strikes
from analysis.simulation import simulate

GRAVITY = np.array([0, 0, 9.81])


def walk(*, rate_hz=100, stride_s=1.1, swing_s=0.45, vigour=15.0, impact=30.0, push_off=8.0, strides=12, variability=0):
    """A foot that stands, walks and stands again, and the times at which it lands."""
    strikes_s = 3 + stride_s * (np.arange(strides) + np.random.default_rng(2).normal(0, variability, strides).cumsum())
    times_s = np.arange(round((strikes_s[-1] + 3) * rate_hz)) / rate_hz
    acceleration = GRAVITY + np.random.default_rng(0).normal(0, 0.03, (len(times_s), 3))
    for strike_s in strikes_s:
        phase = ((times_s - strike_s) / swing_s + 1).clip(0, 1)
        acceleration[:, 0] += vigour * np.sin(2 * np.pi * phase)
        acceleration[:, 2] += 0.4 * vigour * np.sin(3 * np.pi * phase)
        for jolt_s, size in ((strike_s - 0.9 * swing_s, push_off), (strike_s, impact)):
            since_s = (times_s - jolt_s).clip(0)
            acceleration += np.outer(size * np.exp(-since_s / 0.03) * np.sin(2 * np.pi * 18 * since_s), [-0.5, 0.2, 1])
    return acceleration, strikes_s


def assert_finds(strikes_s, acceleration, *, rate_hz=100):
    assert detect_heel_strikes(acceleration, rate_hz=rate_hz) == pytest.approx(strikes_s, abs=0.04)


@pytest.mark.parametrize("rate_hz", [50, 100, 148.148, 1926, 4000])
def test_every_strike_is_found_at_any_rate(rate_hz):
    acceleration, strikes_s = walk(rate_hz=rate_hz)
    assert_finds(strikes_s, acceleration, rate_hz=rate_hz)


@pytest.mark.parametrize(
    "gait",
    [
        pytest.param({"stride_s": 0.75, "swing_s": 0.38, "vigour": 30}, id="fast"),
        pytest.param({"stride_s": 2.2, "swing_s": 0.8, "vigour": 3, "impact": 6, "push_off": 2}, id="slow"),
        pytest.param({"stride_s": 0.8, "swing_s": 0.3, "vigour": 1.5, "impact": 1.5, "push_off": 0.5}, id="shuffle"),
        pytest.param({"impact": 10, "push_off": 30}, id="push-off harder than the landing"),
    ],
)
def test_every_strike_is_found_in_any_gait(gait):
    acceleration, strikes_s = walk(**gait)
    assert_finds(strikes_s, acceleration)


@pytest.mark.parametrize(("scale", "offset"), [(1 / 9.81, 0), (400, 32768), (1e-6, 0)])
def test_orientation_unit_and_offset_change_nothing(scale, offset):
    acceleration, _ = walk()
    remounted = Rotation.from_rotvec([1.0, -2.0, 0.5]).apply(acceleration) * scale + offset
    assert_finds(detect_heel_strikes(acceleration, rate_hz=100), remounted)


@pytest.mark.parametrize("axes", [[0], [2], [0, 2]])
def test_fewer_axes_without_gravity_are_enough(axes):
    acceleration, strikes_s = walk()
    assert_finds(strikes_s, (acceleration - GRAVITY)[:, axes])


def test_foot_that_coasts_in_mid_swing_lands_once():
    acceleration, strikes_s = walk(stride_s=2, swing_s=0.9, vigour=6, impact=12)
    for strike_s in strikes_s:
        acceleration[round(100 * strike_s) - 57 : round(100 * strike_s) - 33] = GRAVITY
    assert_finds(strikes_s, acceleration)


def slow_walk(stride_s):
    """The foot coasts through the middle of a swing that takes half of the stride."""
    acceleration, strikes_s = walk(stride_s=stride_s, swing_s=stride_s / 2, vigour=6, impact=12, push_off=3)
    times_s = np.arange(len(acceleration))[:, None] / 100
    for middle_s in strikes_s - stride_s / 4:
        acceleration += (GRAVITY - acceleration) * np.exp(-(((times_s - middle_s) / (0.1 * stride_s)) ** 6))
    return acceleration, strikes_s


@pytest.mark.parametrize("steps_per_min", [70, 50, 45, 42])
def test_slow_swing_lands_once(steps_per_min):
    acceleration, strikes_s = slow_walk(120 / steps_per_min)
    assert_finds(strikes_s, acceleration)


def test_walk_too_slow_to_measure_is_not_taken_for_a_faster_one():
    assert_finds([], slow_walk(3.4)[0])


def test_each_walk_of_a_recording_is_searched_at_its_own_pace():
    fast, fast_s = walk(stride_s=0.75, swing_s=0.38)
    slow, slow_s = slow_walk(2.7)
    pause = walk()[0][:200]
    assert_finds(np.r_[fast_s, slow_s + (len(fast) + len(pause)) / 100], np.vstack([fast, pause, slow]))


def test_irregular_walk_is_not_taken_for_a_slow_one():
    acceleration, strikes_s = walk(variability=0.12, strides=20)
    assert_finds(strikes_s, acceleration)


def test_gentle_walk_is_found_after_a_vigorous_one():
    brisk, brisk_s = walk()
    gentle, gentle_s = walk(vigour=1.5, impact=3, push_off=0.8)
    assert_finds(np.r_[brisk_s, gentle_s + len(brisk) / 100], np.vstack([brisk, gentle]))


def test_tremor_does_not_hide_the_steps():
    acceleration, strikes_s = walk()
    assert_finds(strikes_s, acceleration + 0.8 * np.sin(2 * np.pi * 5 * np.arange(len(acceleration)) / 100)[:, None])


def test_dropped_samples_and_an_empty_axis_lose_no_strike():
    acceleration, strikes_s = walk(rate_hz=200)
    acceleration[::37] = acceleration[:, 1] = np.nan
    assert_finds(strikes_s, acceleration, rate_hz=200)


def test_long_gap_loses_only_the_swings_that_it_cuts():
    acceleration, strikes_s = walk()
    acceleration[720:830] = np.nan
    assert_finds(np.delete(strikes_s, [4, 5]), acceleration)


def test_swing_cut_by_the_end_of_the_recording_has_no_strike():
    acceleration, strikes_s = walk()
    assert_finds(strikes_s[:-1], acceleration[: round(100 * strikes_s[-1]) - 10])


def test_lone_movement_is_not_walking():
    assert_finds([], walk(strides=1)[0])


@pytest.mark.parametrize("kind", ["noise", "last digit", "sway", "drift", "tremor", "bursts of tremor"])
def test_standing_gives_no_strikes(kind):
    times_s = np.arange(12_000)[:, None] / 100
    noise = np.random.default_rng(1).normal(0, 0.02, (len(times_s), 3))
    tremor = 2 * np.sin(2 * np.pi * 4.5 * times_s)
    movement = {
        "noise": noise,
        "last digit": noise.round(1),
        "sway": signal.sosfilt(signal.butter(2, 1, fs=100, output="sos"), 50 * noise, axis=0),
        "drift": noise.cumsum(axis=0),
        "tremor": noise + tremor,
        "bursts of tremor": noise + tremor * np.sin(np.pi * times_s).clip(0),
    }[kind]
    assert_finds([], GRAVITY + movement)


@pytest.mark.parametrize(
    "acceleration", [np.empty((0, 3)), np.ones((5, 3)), np.ones((900, 3)), np.full((900, 3), np.nan)]
)
def test_empty_or_flat_signal_gives_no_strikes(acceleration):
    assert_finds([], acceleration)


def test_rate_too_low_for_an_impact_is_refused():
    with pytest.raises(InputError, match="10 Hz is too coarse"):
        detect_heel_strikes(np.zeros((100, 3)), rate_hz=10)


@pytest.mark.parametrize(("group", "severity"), [("control", None), ("pd", 1.0)])
def test_strikes_of_a_simulated_walk_are_found(group, severity):
    simulation = simulate(group=group, task="walk_10m", seed=0, severity=severity, rate_hz=200)
    axes = [
        channel for channel in simulation.recording.channels if (channel.placement, channel.side) == ("foot", "left")
    ]
    acceleration = np.column_stack([axis.samples for axis in axes])
    assert_finds(simulation.heel_strikes_s["left"], acceleration, rate_hz=axes[0].rate_hz)
