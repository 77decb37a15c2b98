from dataclasses import replace

import numpy as np
import pytest

from analysis import Span
from analysis.features.contractions import CENTRAL, COMPLEXITY, COUPLING, complexity
from analysis.features.contractions import central as general
from analysis.grouping import sensors_of
from analysis.pipeline import analyze
from analysis.segmentation.segmented import Segmented
from analysis.sensors.emg import EMG
from analysis.simulation import simulate
from analysis.tasks import Task
from benchmarks.complexity import finger_lifts, ours, plainly
from tests.analysis.signals import emg, muscle_noise, recording

OF_A_CHANNEL = {feature.name for feature in (*complexity.FEATURES, *general.CHANNEL_FEATURES)}
LIFTS = (Span(1, 4), Span(7, 10))


def measured(task, *channels, bursts=((), ())):
    """The sources, channels first, with this method's features alone; and its notes."""
    muscles = [
        replace(muscle, source=replace(muscle.source, bursts=own))
        for muscle, own in zip(sensors_of(recording(*channels), EMG), bursts, strict=False)
    ]
    sources, notes = {}, []
    segmented = Segmented(task=Task(task), sensors=muscles)
    for each in (each for family in (COMPLEXITY, COUPLING, CENTRAL) for each in family.measure(segmented)):
        sources[each.source.indices], new = each.add_to(sources.get(each.source.indices, each.source))
        notes += new
    return list(sources.values()), notes


def arm(rates_hz=(1000, 1000)):
    return [
        emg(muscle_noise(12, rate_hz, seed=seed), rate_hz, muscle=muscle)
        for seed, (muscle, rate_hz) in enumerate(zip(("biceps_brachii", "triceps_brachii"), rates_hz, strict=True))
    ]


def test_every_value_is_that_of_the_same_recipe_on_antropy_and_scipy():
    lifts = finger_lifts(12)

    assert ours(lifts) == pytest.approx(plainly(lifts), rel=1e-6)


def test_finger_lifts_are_found_and_give_every_feature_and_curve():
    simulation = simulate(group="pd", task="finger_lift", seed=1, duration_s=18)
    results = analyze(simulation.recording, task="finger_lift")

    assert [pair.side for pair in results.of_kind("pair")] == ["left", "right"]
    assert not any(source.missing for source in results.sources)
    found, true = results.sources[0].windows["complexity"], simulation.bursts[0]
    assert [span.start_s for span in found] == pytest.approx([span.start_s for span in true], abs=0.15)
    curves = results.of_kind("pair")[0].series
    assert len(curves["phase_locking"]) == len(curves["phase_locking_hz"]) == 21


def test_sustained_contraction_is_used_whole_despite_stray_bursts():
    channel = emg(muscle_noise(5, 4096), 4096, muscle=None, side=None)
    (muscle,), _ = measured("contraction", channel, bursts=[(Span(1, 2),)])

    assert muscle.windows == {"complexity": (Span(0, 5),), "general": (Span(1.5, 3.5),)}
    assert (muscle.features.keys(), muscle.missing) == (OF_A_CHANNEL, {})


def test_partners_share_their_common_contractions():
    (first, second, pair), _ = measured("finger_lift", *arm(), bursts=[LIFTS, (Span(1.5, 5), Span(6, 9.5))])

    assert first.windows["complexity"] == second.windows["complexity"] == (Span(1.5, 4), Span(7, 9.5))
    assert [window.duration_s for window in pair.windows["coupling"]] == pytest.approx([2.048] * 2)


def test_channel_without_a_partner_uses_its_own_bursts():
    (muscle,), _ = measured("finger_lift", arm()[0], bursts=[LIFTS])

    assert (muscle.windows["complexity"], muscle.missing) == (LIFTS, {})


@pytest.mark.parametrize("strays", [(), (Span(2, 3),)])
def test_idle_partner_costs_a_muscle_nothing(strays):
    (active, idle, pair), notes = measured("finger_lift", *arm(), bursts=[LIFTS, strays])

    assert (active.windows["complexity"], active.missing) == (LIFTS, {})
    assert any("measured on its own" in note for note in notes)
    assert idle.missing.keys() == OF_A_CHANNEL
    assert set(pair.features.values()) == {None}


def test_nothing_crosses_a_gap():
    samples = muscle_noise(8, 1926)
    samples[9000:9003] = np.nan
    stepped = samples + 5000 * (np.arange(len(samples)) > 9000)
    (level, shifted) = (measured("contraction", emg(each, 1926))[0][0] for each in (samples, stepped))

    assert level.windows["complexity"] == (Span(0, 9000 / 1926), Span(9003 / 1926, 8))
    assert level.missing == {}
    assert shifted.features == pytest.approx(level.features, rel=1e-3)


@pytest.mark.parametrize("seed", range(4))
def test_gaps_anywhere_leave_every_value_defined(seed):
    channels = arm((1926, 2048))
    for channel, gaps in zip(channels, np.random.default_rng(seed).integers(23_000, size=(2, 2)), strict=True):
        channel.samples[gaps] = np.nan

    assert [source.missing for source in measured("contraction", *channels)[0]] == [{}, {}, {}]


@pytest.mark.parametrize(
    ("samples", "rate_hz", "reason"),
    [
        (np.full(5000, 7.0), 1000, "flat"),
        (np.full(5000, np.nan), 1000, "gap"),
        (muscle_noise(1, 1000), 1000, "2 s"),
        (np.random.default_rng(0).normal(size=400), 40, "too low"),
    ],
)
def test_unusable_signal_gives_nulls_with_the_reason(samples, rate_hz, reason):
    (muscle,), _ = measured("contraction", emg(samples, rate_hz))

    assert muscle.missing.keys() == OF_A_CHANNEL
    assert all(reason in each for each in muscle.missing.values())


# From 1926 Hz the new samples fall between the reference's, and rectifying turns that shift into noise.
@pytest.mark.parametrize(("rates_hz", "noise"), [((4000, 4000), 0.001), ((1926, 1926), 0.015), ((4000, 1926), 0.015)])
def test_other_rates_give_the_same_values(rates_hz, noise):
    expected, found = (measured("contraction", *arm(each))[0] for each in ((1000, 1000), rates_hz))

    for source, reference in zip(found, expected, strict=True):
        assert source.features == pytest.approx(reference.features, rel=0.02, abs=noise)


def test_simulated_patients_have_more_regular_and_more_coupled_muscles():
    def cohort_mean(group):
        simulations = (simulate(group=group, task="contraction", seed=seed, duration_s=7) for seed in range(6))
        arms = [measured("contraction", *each.recording.channels[:2])[0] for each in simulations]
        values = [{**hand.features, **pair.features} for hand, _, pair in arms]
        return {name: np.mean([each[name] for each in values]) for name in values[0]}

    patients, controls = cohort_mean("pd"), cohort_mean("control")

    assert patients["multiscale_entropy_1"] < controls["multiscale_entropy_1"]
    assert patients["coherence_beta"] > controls["coherence_beta"]
    assert patients["phase_locking_beta"] > controls["phase_locking_beta"]
