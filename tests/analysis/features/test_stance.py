"""Steps and their measures from insoles, on simulated walks and on forces whose shape is known."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from analysis import InputError
from analysis.features.stance import definitions
from analysis.pipeline import Exclusion, analyze
from analysis.scoring import Case
from analysis.scoring.cohort.columns import row, shared_columns
from analysis.signals import SIDES, Channel, Recording, Span
from analysis.simulation import simulate

RATE_HZ = 100
TIMES_S = np.arange(40 * RATE_HZ) / RATE_HZ


def force(*, first_s=0.5, stance_s=0.72, stride_s=1.1, ramp_s=0.1):
    """A trapezium of 800 N. Its stance, between the crossings of a tenth, is shorter by a fifth of a ramp."""
    return np.interp((TIMES_S - first_s) % stride_s, [0, ramp_s, stance_s - ramp_s, stance_s], [0, 800, 800, 0])


def insole(samples, side, **fields):
    # A little noise, since a peak that is exactly level would be clipping.
    noisy = samples * np.random.default_rng(0).normal(1, 1e-4, len(samples))
    traits = {"name": f"{side} foot", "rate_hz": RATE_HZ, "unit": "N", "sensor": side and f"{side} insole"}
    return Channel(samples=noisy, kind="force", side=side, **traits | fields)


def analysed(*channels, **options):
    return analyze(Recording(format="made", channels=channels), task="free_walk", **options)


def walk(left=None, right=None):
    left, right = force() if left is None else left, force(first_s=1.05) if right is None else right
    return analysed(insole(left, "left"), insole(right, "right"))


def body(results):
    return results.of_kind("body")[0]


def codes(sensor):
    return [(finding.code, finding.verdict) for finding in sensor.findings]


@cache
def simulated(group="pd"):
    return simulate(group=group, task="walk_10m", seed=3, rate_hz=1000, insoles=True)


def without(recording, *, kind, sides=SIDES):
    kept = tuple(each for each in recording.channels if each.kind != kind or each.side not in sides)
    return replace(recording, channels=kept)


def test_phases_and_shape_have_their_closed_form():
    results = walk(right=force(first_s=1.05, stance_s=0.76))
    left, right = (source.features for source in results.of_kind("body")[1:])
    level = 100 * 0.70 / 0.619  # The stance's length over its area, for a height of 1.

    assert results.verdict == "pass"
    assert (left["stance_time"], right["stance_time"]) == pytest.approx((0.70, 0.74), abs=0.003)
    assert (left["swing_time"], left["swing_share"]) == pytest.approx((0.40, 100 * 0.4 / 1.1), rel=0.01)
    assert [left[name] for name in ("loading_peak", "midstance_force")] == pytest.approx([level] * 2, rel=0.015)
    assert left["loading_time"] == pytest.approx(100 * (10 / level - 0.01) / 0.70, abs=0.4)
    assert body(results).features["double_support"] == pytest.approx(100 * (0.70 + 0.74 - 1.1) / 1.1, abs=0.5)
    assert body(results).features["swing_time_asymmetry"] == pytest.approx(200 * 0.04 / 0.76, abs=0.2)
    assert body(results).features["cadence"] == pytest.approx(120 / 1.1, abs=0.01)
    assert results.sensors[0].features == {"peak_force": pytest.approx(800, abs=1)}


def test_each_peak_and_edge_is_read_from_its_own_part_of_the_stance():
    curve = np.interp(definitions.STANCE_PERCENT, [0, 10, 40, 60, 70, 100], [0, 150, 90, 90, 120, 0])
    found = definitions.curve_features(np.array([curve - 2, curve, curve + 2, curve + 4, curve - 4]))
    scale = 100 / curve.mean()

    assert found == pytest.approx(
        {
            "loading_peak": 150 * scale,
            "midstance_force": 90 * scale,
            "push_off_peak": 120 * scale,
            "loading_time": 10 * curve.mean() / 150,
            "unloading_time": 30 * curve.mean() / 120,
            "force_curve_variability": 2,
        }
    )


@pytest.mark.parametrize("group", ["pd", "control"])
def test_every_heel_strike_and_toe_off_of_a_walk_with_turns_and_standing_is_found(group):
    truth = simulated(group)
    results = analyze(without(truth.recording, kind="emg"), task="walk_10m")

    assert (results.heel_strike_method, results.verdict) == ("force", "pass")
    for sensor in results.of_kind("force"):
        assert results.heel_strikes_s[sensor.side] == pytest.approx(truth.heel_strikes_s[sensor.side], abs=0.015)
        ends_s = np.array([stance.end_s for stance in sensor.windows["stance"]])
        assert len(ends_s) > 15
        assert np.abs(ends_s[:, None] - truth.toe_offs_s[sensor.side]).min(axis=1).max() < 0.02


def test_insoles_time_the_muscles_of_their_leg():
    results = analyze(without(simulated().recording, kind="acc"), task="walk_10m")

    assert results.heel_strike_method == "force"
    for muscle in results.of_kind("emg"):
        starts_s = [stride.start_s for stride in muscle.windows["walking"]]
        assert set(np.round(starts_s, 5)) <= set(results.heel_strikes_s[muscle.side])


def test_accelerometers_time_the_steps_if_asked_or_if_only_they_have_both_feet():
    recording = without(simulated().recording, kind="emg")
    one_insole = analyze(without(recording, kind="force", sides=["left"]), task="walk_10m")

    assert one_insole.heel_strike_method == "impact"
    assert {"step_time_asymmetry", "swing_time"} <= {name for _, name, _ in one_insole.usable_values()}
    assert analyze(recording, task="walk_10m", step_detector="rms-peaks").heel_strike_method == "rms-peaks"


def test_insoles_change_nothing_else_in_a_simulated_walk_and_need_one():
    plain = simulate(group="pd", task="walk_10m", seed=3, rate_hz=1000).recording.channels

    for one, other in zip(plain, simulated().recording.channels[:-2], strict=True):
        assert np.array_equal(one.samples, other.samples)
    with pytest.raises(InputError, match="in walks only"):
        simulate(group="pd", task="rest", seed=3, insoles=True)


def test_a_model_sees_the_same_whatever_the_gain_offset_drift_and_side():
    feet = simulated().recording.channels[-2:]
    changed = [
        replace(foot, side=side, samples=gain * (foot.samples + 300 + np.linspace(0, 40, len(foot.samples))))
        for foot, side, gain in zip(feet, ("right", "left"), (0.4, 1.5), strict=True)
    ]
    cases = [
        Case(id=str(at), subject=str(at), group="pd", results=analysed(*channels))
        for at, channels in enumerate((feet, changed))
    ]
    columns = shared_columns(cases, families=None, logarithms=False)

    assert {column.feature for column in columns} >= {each.name for each in definitions.FEATURES if each.modelled}
    assert row(columns, cases[1:]) == pytest.approx(row(columns, cases[:1]), rel=0.02, abs=0.01)


def test_a_turn_that_keeps_the_pace_is_not_variability():
    left = force()
    turn = (TIMES_S > 20.3) & (TIMES_S < 22.5)
    left[turn] = force(stance_s=0.87)[turn]
    results = walk(left)

    assert body(results).features["swing_time_cv"] < 0.1
    assert not [stance for stance in results.sensors[0].windows["stance"] if 20.2 < stance.start_s < 22.4]


def test_variabilities_are_those_of_the_steps_that_were_taken():
    lates_s = np.resize([-0.01, 0, 0.01], 37)
    sd = 100 * lates_s.std()

    def with_late(edges):
        edges_s = 1.05 + 1.1 * np.arange(37)[:, None] + [0, 0.1, 0.62, 0.72] + lates_s[:, None] * edges
        return walk(right=np.interp(TIMES_S, edges_s.ravel(), np.resize([0, 800, 800, 0], edges_s.size)))

    both, _, right = (source.features for source in with_late([0, 0, 1, 1]).of_kind("body"))

    assert (right["stance_time_cv"], right["swing_time_cv"]) == pytest.approx((sd / 0.7, sd / 0.4), rel=0.05)
    assert (both["double_support_sd"], both["step_phase_sd"]) == pytest.approx((1.4826 / 1.1, 0), abs=0.02)
    # A late landing shows in full in the other foot's stride, and by half in the foot's own.
    assert body(with_late([1, 1, 0, 0])).features["step_phase_sd"] == pytest.approx(0.75 * sd / 1.1, rel=0.05)


def test_long_standing_a_gap_and_an_exclusion_make_no_step():
    left = force()
    left[(TIMES_S > 5.2) & (TIMES_S < 30.5)] = np.random.default_rng(0).normal(400, 5, 2529)
    left[3300:3320] = np.nan
    results = analysed(insole(left, "left"), exclude=[Exclusion(Span(35, 36.5))])
    strikes_s = np.array(results.heel_strikes_s["left"])

    assert np.abs((strikes_s - 0.51 + 0.5) % 1.1 - 0.5).max() < 0.005
    assert not ((strikes_s > 5.2) & (strikes_s < 31)).any()
    assert body(results).features["swing_time"] == pytest.approx(0.4, abs=0.003)


@pytest.mark.parametrize("with_total", [False, True])
def test_cells_are_summed_and_an_unnamed_total_is_not_added_to_them(with_total):
    heel = force() * np.interp((TIMES_S - 0.5) % 1.1, [0.2, 0.5], [1, 0])
    cells = [heel, force() - heel, *[force()] * with_total]
    results = analysed(*(insole(cell, "left") for cell in cells))
    (sensor,) = results.sensors

    assert (sensor.name, sensor.features["peak_force"]) == ("left insole", pytest.approx(800, abs=1))
    assert body(results).features["stance_time"] == pytest.approx(0.7, abs=0.003)


def test_channels_without_a_side_are_neither_summed_nor_taken_for_a_foot():
    results = analysed(insole(force(), None), insole(force(first_s=1.05), None))

    assert "Give each its side" in body(results).missing["stance_time"]
    assert body(analysed(insole(force(), None))).features["stance_time"] == pytest.approx(0.7, abs=0.003)


def test_feet_that_land_together_are_not_walking():
    results = walk(right=force())

    assert [finding.code for finding in results.findings] == ["not_a_walk"]
    assert body(results).features["swing_time"] is None


def test_an_insole_that_dies_on_the_way_is_named():
    results = walk(right=force(first_s=1.05) * (TIMES_S < 12))

    assert any("The right insole shows 9 straight strides" in warning for warning in results.warnings)
    assert body(results).features["double_support"] == pytest.approx(100 * 0.3 / 1.1, abs=0.5)


@pytest.mark.parametrize(
    ("code", "fault"),
    [
        ("flat", lambda samples: 0 * samples),
        ("no_steps", lambda samples: np.random.default_rng(0).normal(0, 3, len(samples))),
        ("no_steps", lambda samples: 400 + 200 * np.sin(np.arange(len(samples)) / 20)),
        ("inverted", lambda samples: -samples),
        ("partial_stance", lambda samples: np.resize(force(stance_s=0.4), len(samples))),
        ("clipped", lambda samples: samples.clip(0, 500)),
    ],
)
def test_a_faulty_insole_fails_and_leaves_the_other_foot_to_be_measured(code, fault):
    left, right = simulated().recording.channels[-2:]
    results = analysed(left, replace(right, samples=fault(right.samples)))

    assert (results.verdict, codes(results.sensors[1])[-1]) == ("warn", (code, "fail"))
    assert not results.heel_strikes_s["right"]
    assert body(results).features["swing_time"] == body(analysed(left)).features["swing_time"]
    assert "both the left and the right" in body(results).missing["double_support"]


def test_a_wrong_unit_warns_and_cells_of_mixed_units_fail():
    assert codes(analysed(insole(force() / 9.8, "left")).sensors[0]) == [("implausible_amplitude", "warn")]
    mixed = analysed(insole(force() / 3, "left"), insole(force(), "left", unit=None))
    assert codes(mixed.sensors[0]) == [("implausible_amplitude", "fail")]


def test_a_value_that_is_held_under_load_is_left_out_but_a_foot_in_the_air_is_not():
    foot = insole(force(), "left")
    foot.samples[1000:1300] = 600
    (finding,) = analysed(foot).sensors[0].findings

    assert (finding.code, finding.spans) == ("flat", (Span(10, 13),))
