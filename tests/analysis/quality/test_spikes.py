import numpy as np
import pytest

from analysis.grouping import sensors_of
from analysis.pipeline import analyze
from analysis.sensors.emg import EMG
from tests.analysis.quality.faults import filled, muscle, noise, simulated, verdicts
from validation.simulated_faults import with_spikes


@pytest.mark.parametrize("task", ["elbow_hold", "rest"])
@pytest.mark.parametrize(("sds", "times_s"), [(30, (10,)), (-18, (10,)), (30, (9.999, 10.2)), (40, (0, 8, 19.99))])
def test_spikes_are_reported_and_leave_the_features_near_the_clean_ones(task, sds, times_s):
    spiked = with_spikes(simulated(task), sds=sds, times_s=times_s)
    clean, found = (analyze(each, task=task).sources[0] for each in (simulated(task), spiked))

    assert [(each.code, each.verdict) for each in found.findings] == [("spike", "warn")]
    assert all(any(span.start_s <= at < span.end_s for span in found.findings[0].spans) for at in times_s)
    for name in ("epoch_kurtosis", "recurrence_rate", "kurtosis"):
        assert found.features[name] == pytest.approx(clean.features[name], rel=0.2)


def test_held_muscle_with_a_spike_every_second_gives_no_kurtosis():
    spiked = with_spikes(simulated("elbow_hold"), times_s=tuple(range(20)))
    source = analyze(spiked, task="elbow_hold").sources[0]

    assert (source.findings[0].code, source.features["epoch_kurtosis"]) == ("spike", None)


def test_lone_twitch_at_rest_is_left_out():
    sensor = muscle("rest")
    twitch = filled(sensor, 5, 5.2, noise(sensor, 20 * sensor.samples.std())[:200])

    assert verdicts(sensor, twitch, task="rest") == {"spike": "warn"}


@pytest.mark.parametrize("task", ["elbow_hold", "rest"])
@pytest.mark.parametrize("severity", [0.3, 1.0])
def test_parkinsonian_emg_has_no_spikes(task, severity):
    assert [verdicts(each, task=task) for each in sensors_of(simulated(task, "pd", severity), EMG)] == [{}, {}]


@pytest.mark.parametrize("tremor_hz", [3, 6])
def test_brief_bout_of_tremor_is_no_spike(tremor_hz):
    sensor = muscle("rest")
    time_s = np.arange(len(sensor.samples)) / sensor.rate_hz
    beats = (time_s > 5) & (time_s < 6) & (time_s * tremor_hz % 1 < 0.2)

    assert "spike" not in verdicts(sensor, sensor.samples + beats * noise(sensor, 200), task="rest")


def test_spike_that_towers_over_a_bout_of_tremor_is_found():
    sensor = muscle("rest")
    time_s = np.arange(len(sensor.samples)) / sensor.rate_hz
    samples = sensor.samples + ((time_s > 5) & (time_s < 6.5) & (time_s * 5 % 1 < 0.2)) * noise(sensor, 30)
    samples[5700] = 400

    assert verdicts(sensor, samples, task="rest") == {"spike": "warn"}


def test_needles_rare_large_potential_is_no_spike():
    sensor = sensors_of(with_spikes(simulated("contraction")), EMG)[0]

    assert verdicts(sensor, task="contraction") == {}
