from dataclasses import replace

import numpy as np
import pytest
from scipy import signal

from analysis import Task
from analysis.grouping import sensors_of
from analysis.quality import checked
from analysis.quality.frames import levels_of
from analysis.sensors.accelerometer import ACCELEROMETER
from analysis.sensors.emg import EMG
from tests.analysis.quality.faults import accelerometer, filled, muscle, noise, simulated, sine, verdicts


def only(code, verdict):
    return {code: verdict} if verdict else {}


@pytest.mark.parametrize("task", Task)
@pytest.mark.parametrize(("group", "severity"), [("control", None), ("pd", 1.0)])
def test_good_signal_has_no_finding_at_any_plausible_scale(task, group, severity):
    recording = simulated(task, group, severity)
    for sensors, factors in (
        (sensors_of(recording, EMG), (0.2, 1, 8)),
        (sensors_of(recording, ACCELEROMETER), (0.5, 1, 2)),
    ):
        assert not any(verdicts(each, factor * each.samples, task) for each in sensors for factor in factors)


def test_levels_are_the_rms_of_each_band():
    levels = levels_of(500 + sine(muscle(), 100, 30) + sine(muscle(), 8, 70), rate_hz=1000)

    assert levels.active == pytest.approx(30, rel=0.01)
    assert np.median(levels.slow) == pytest.approx(70, rel=0.15)  # Detrending two cycles bends them.


@pytest.mark.parametrize("sensor", [muscle, accelerometer])
@pytest.mark.parametrize("value", [0, 3.5, np.nan])
def test_constant_signal_is_flat(sensor, value):
    assert verdicts(sensor(), filled(sensor(), 0, 20, value)) == {"flat": "fail"}


def test_dead_axis_warns():
    assert verdicts(accelerometer(), accelerometer().samples * [0, 1, 1], "rest") == {"flat_axis": "warn"}


@pytest.mark.parametrize("sensor", [muscle, accelerometer])
@pytest.mark.parametrize(
    ("value", "length_s", "code"),
    [(np.nan, 0.002, "dropout"), (0, 0.15, "dropout"), (1.5, 1, "dropout"), (np.nan, 5, "dropout"), (0, 5, "flat")],
)
def test_lost_stretch_is_reported_and_blanked_in_a_copy(sensor, value, length_s, code):
    given = filled(sensor(), 4, 4 + length_s, value)
    given.flags.writeable = False
    result = checked(replace(sensor(), samples=given), task=Task.OTHER)
    (finding,) = result.source.findings

    assert (finding.code, finding.verdict) == (code, "warn")
    assert [(span.start_s, span.end_s) for span in finding.spans] == [pytest.approx((4, 4 + length_s))]
    np.testing.assert_array_equal(result.samples, filled(sensor(), 4, 4 + length_s, np.nan))


@pytest.mark.parametrize(("value", "code"), [(0, "flat"), (np.nan, "dropout")])
def test_signal_that_is_mostly_lost_fails(value, code):
    assert verdicts(muscle(), filled(muscle(), 6, 20, value)) == {code: "fail"}


def test_late_start_is_noted_without_a_warning():
    assert verdicts(muscle(), filled(muscle(), 0, 0.2, 0)) == {"dropout": "pass"}


def test_brief_zeros_on_three_axes_are_a_dropout():
    assert verdicts(accelerometer(), filled(accelerometer(), 4, 4.003, 0), "rest") == {"dropout": "warn"}


@pytest.mark.parametrize("task", ["rest", "finger_lift"])
@pytest.mark.parametrize("step", [1, 5, 12])
def test_raw_counts_of_a_coarse_converter_are_no_fault(task, step):
    unitless = replace(muscle(task), source=replace(muscle(task).source, unit=None))

    assert verdicts(unitless, 512 + np.round(muscle(task).samples / step), task) == {}


def test_signal_that_all_but_vanishes_is_detached():
    samples = filled(muscle("other"), 5, 10, noise(muscle("other"), 0.005)[:5000])

    assert verdicts(muscle("other"), samples, "other") == {"detached": "warn"}


@pytest.mark.parametrize("scale", [0.2, 1, 8])
@pytest.mark.parametrize(("per_cent", "verdict"), [(0.02, None), (0.4, "warn"), (3, "fail"), (30, "fail")])
def test_clipping_is_judged_by_its_share(per_cent, verdict, scale):
    limit = np.percentile(np.abs(muscle().samples), 100 - per_cent)

    assert verdicts(muscle(), scale * muscle().samples.clip(-limit, limit)) == only("clipped", verdict)


@pytest.mark.parametrize(("task", "verdict"), [("rest", "warn"), ("free_walk", None)])
def test_clipped_acceleration_is_tolerated_in_a_walk_only(task, verdict):
    samples = accelerometer(task).samples
    clipped = samples.clip(max=np.percentile(samples, 99.5, axis=0))

    assert verdicts(accelerometer(task), clipped, task) == only("clipped", verdict)


@pytest.mark.parametrize("scale", [0.2, 1, 8])
@pytest.mark.parametrize("frequency_hz", [49.8, 50, 60, 150])
@pytest.mark.parametrize(("strength", "verdict"), [(0.2, None), (0.7, "warn"), (3, "fail")])
def test_hum_is_judged_by_its_share(frequency_hz, strength, verdict, scale):
    sensor = muscle("elbow_hold")
    samples = sensor.samples + sine(sensor, frequency_hz, strength * sensor.samples.std())

    assert verdicts(sensor, scale * samples, "elbow_hold") == only("hum", verdict)


def test_overwhelming_hum_in_a_contraction_warns_that_the_numbers_are_the_hums():
    sensor = muscle("contraction")
    humming = replace(sensor, samples=sensor.samples + sine(sensor, 60, 5 * sensor.samples.std()))
    (finding,) = checked(humming, task=Task.CONTRACTION).source.findings

    assert finding.verdict == "warn"
    assert "(60 Hz) makes up 96% of the signal, so the numbers describe the hum" in finding.message


@pytest.mark.parametrize(
    ("frequency_hz", "rms", "code"),
    [(50, 2000, "hum"), (4, 1000, "motion_artefact"), (8, 20_000, "motion_artefact"), (130, 5000, "motion_artefact")],
)
def test_passing_disturbance_is_cut_out(frequency_hz, rms, code):
    end_s = 10.5 if code == "hum" else 8.7
    samples = muscle().samples + sine(muscle(), frequency_hz, rms, 8.2, end_s)
    result = checked(replace(muscle(), samples=samples), task=Task.FREE_WALK)

    assert {finding.code: finding.verdict for finding in result.source.findings} == {code: "warn"}
    assert np.isnan(result.samples[8200 : round(1000 * end_s)]).all()
    assert np.isnan(result.samples).mean() <= 0.25


@pytest.mark.parametrize(("frequency_hz", "rms", "verdict"), [(0.2, 1000, None), (5, 30, None), (5, 2000, "fail")])
def test_lasting_sway_fails_only_if_it_dwarfs_the_muscle(frequency_hz, rms, verdict):
    samples = muscle().samples + sine(muscle(), frequency_hz, rms)

    assert verdicts(muscle(), samples) == only("motion_artefact", verdict)


@pytest.mark.parametrize(("size", "verdict"), [(5, None), (60, "warn")])
def test_knock_on_a_resting_wrist_is_an_artefact(size, verdict):
    samples = accelerometer().samples.copy()
    samples[5100:5104] += size

    assert verdicts(accelerometer(), samples, "rest") == only("motion_artefact", verdict)


@pytest.mark.parametrize(("strength", "verdict"), [(0.3, None), (1.8, "warn"), (10, "fail")])
def test_noise_is_judged_against_the_bursts(strength, verdict):
    samples = muscle().samples + noise(muscle(), strength * muscle().samples.std())

    assert verdicts(muscle(), samples) == only("low_snr", verdict)


@pytest.mark.parametrize(("task", "verdict"), [("rest", None), ("contraction", "warn"), ("heel_toe", "fail")])
def test_bare_noise_is_judged_by_the_task(task, verdict):
    assert verdicts(muscle(), noise(muscle(), 3), task) == only("low_snr", verdict)


@pytest.mark.parametrize(
    ("sensor", "factor"), [(muscle, 1e3), (muscle, 1e-3), (accelerometer, 9.81), (accelerometer, 1 / 9.81)]
)
def test_wrong_unit_fails_and_unknown_unit_does_not(sensor, factor):
    samples = factor * sensor().samples
    unitless = replace(sensor(), source=replace(sensor().source, unit=None))

    assert verdicts(sensor(), samples, "other") == {"implausible_amplitude": "fail"}
    assert verdicts(unitless, samples, "other") == {}


@pytest.mark.parametrize("task", ["free_walk", "contraction"])
@pytest.mark.parametrize("smoothing_hz", [None, 3, 10, 20])
def test_rectified_or_smoothed_signal_is_an_envelope(task, smoothing_hz):
    samples = np.abs(muscle(task).samples)
    if smoothing_hz:
        samples = signal.sosfiltfilt(signal.butter(2, smoothing_hz, fs=1000, output="sos"), samples)

    assert verdicts(muscle(task), samples, task) == {"envelope": "fail"}


@pytest.mark.parametrize(
    ("sensor", "every", "verdict"),
    [
        (muscle, 4, "warn"),
        (muscle, 10, "fail"),
        (muscle, 1000, "fail"),
        (accelerometer, 10, None),
        (accelerometer, 25, "warn"),
        (accelerometer, 100, "fail"),
    ],
)
def test_rate_is_judged_by_the_kind_of_sensor(sensor, every, verdict):
    slow = replace(sensor(), samples=sensor().samples[::every], rate_hz=1000 / every)

    assert verdicts(slow, task="other") == only("low_rate", verdict)
