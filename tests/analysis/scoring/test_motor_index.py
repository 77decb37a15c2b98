import json
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats
from sklearn.decomposition import PCA

from analysis.errors import InputError
from analysis.pipeline import analyze
from analysis.results import Finding, Results, Source
from analysis.scoring import Case, MotorIndex, UnreadableModelError
from analysis.simulation import simulate
from analysis.tasks import Task
from validation.simulated_faults import with_spikes

FAILED = (Finding("flat", "fail", "There is no signal."),)


def results(severity, *, sides=("left", "right"), emg=True, task=Task.ELBOW_HOLD, entropy_slope=-0.5, place="wrist"):
    rng = np.random.default_rng(round(1000 * severity))
    sources = []
    for side in sides:
        a, b, c, d = severity + rng.normal(0, 0.1, 4)
        movement = {"acceleration_rms": np.exp(3 * a - 3), "acceleration_sample_entropy": 1 + entropy_slope * b}
        sources.append(Source(kind="acc", name=f"{side} ACC", place=place, side=side, features=movement))
        if emg:
            muscle = {"epoch_kurtosis": 4 + c, "recurrence_rate": 1 + d}
            sources.append(Source(kind="emg", name=f"{side} BB", place="biceps_brachii", side=side, features=muscle))
    return Results(task=task, duration_s=15, sources=tuple(sources))


def case(subject, session, results):
    return Case(id=f"{subject} {session}", subject=subject, group="pd", session=session, results=results)


def cohort(**options):
    return [case(f"p{n}", "off", results(n / 10, **options)) for n in range(10)]


def one_sided_cohort():
    return [case(f"p{n}", "off", results(n / 10, sides=[("left", "right")[n % 2]], emg=False)) for n in range(10)]


def failing(results, name):
    sources = (replace(source, findings=FAILED) if source.name == name else source for source in results.sources)
    return replace(results, sources=tuple(sources))


def codes(index):
    return [caution.code for caution in index.warnings]


def test_index_is_the_first_component_of_eight_standardised_values():
    cases = cohort()
    index = MotorIndex.fit(cases)
    rows = [[value for _, _, value in each.results.usable_values()] for each in cases]
    table = np.array(rows)
    table[:, [0, 4]] = np.log(table[:, [0, 4]])
    pca = PCA(1)
    expected = pca.fit_transform(stats.zscore(table, ddof=1))[:, 0]

    assert [index.read([each.results]).index for each in cases] == pytest.approx(expected * np.sign(expected[-1]))
    assert index.explained_variance == pytest.approx(pca.explained_variance_ratio_[0])
    assert (len(index.terms), codes(index)) == (8, [])


@pytest.mark.parametrize("options", [{}, {"emg": False, "sides": ["left"]}])
def test_contrary_loading_is_named_and_larger_tremor_still_scores_higher(options):
    index = MotorIndex.fit(cohort(entropy_slope=0.5, **options))

    assert index.terms[0].loading > 0
    assert "sample entropy" in index.warnings[codes(index).index("loadings_disagree")].message


def test_missing_or_failed_side_withholds_a_two_sided_index():
    index = MotorIndex.fit(cohort())
    missing, failed = index.read([results(0.5, sides=["left"])]), index.read([failing(results(0.5), "left BB")])

    assert (missing.index, failed.index) == (None, None)
    assert "right wrist accelerometer" in missing.withheld
    assert failed.withheld == "left BB failed the quality check."


def test_visit_with_a_failed_channel_does_not_move_the_fit():
    index = MotorIndex.fit([*cohort(), case("extra", "off", failing(results(9), "left BB"))])

    assert index.terms == MotorIndex.fit(cohort()).terms
    assert codes(index) == ["visits_left_out"]


def test_sides_in_separate_files_are_one_visit():
    index, whole = MotorIndex.fit(cohort()), results(0.5)
    halves = [replace(whole, sources=whole.sources[:2]), replace(whole, sources=whole.sources[2:])]

    assert index.read(halves) == index.read([whole])


def test_cohort_of_one_sensor_on_either_side_shares_its_features():
    index = MotorIndex.fit(one_sided_cohort())

    assert [(term.input.feature, term.input.side) for term in index.terms] == [
        ("acceleration_rms", None),
        ("acceleration_sample_entropy", None),
    ]
    assert codes(index) == ["features_missing"]
    assert index.read([results(0.5, sides=["right"])]).sensors == ("right wrist accelerometer",)
    assert index.read([results(0.5, place="finger")]).index is None


def test_one_sided_index_says_when_the_sides_change():
    index = MotorIndex.fit([*one_sided_cohort(), case("p0", "on", results(0.3, sides=["right"], emg=False))])

    assert "visits of p0" in index.warnings[codes(index).index("sides_differ")].message
    assert "averaged" in index.read([results(0.5)]).notes[0]
    assert "left ACC lacks" in index.read([failing(results(0.5), "left ACC")]).notes[0]


def test_rest_and_elbow_hold_are_never_mixed():
    resting = [case(f"p{n}", "off", results(2 + n, task=Task.REST)) for n in range(4)]
    index = MotorIndex.fit([*resting, *cohort()])

    assert index.terms == MotorIndex.fit(cohort()).terms
    assert codes(index) == ["tasks_mixed"]
    assert index.read([resting[0].results, results(0.5)]) == index.read([results(0.5)])
    assert "Elbow hold" in index.read([resting[0].results]).withheld
    assert MotorIndex.fit([*resting, *cohort()], task=Task.REST).n_visits == 4


def test_features_of_another_version_get_no_index():
    assert "version" in MotorIndex.fit(cohort()).read([replace(results(0.5), feature_version=0)]).withheld


@pytest.mark.parametrize(
    ("cases", "cause"),
    [
        ([], "needs 4 visits"),
        (cohort()[:3], "there are 3"),
        ([case(f"p{n}", "off", results(0.5)) for n in range(4)], "same values"),
        ([*cohort(emg=False)[:5], *cohort(emg=False, place="finger")[5:]], "same place"),
    ],
)
def test_cohort_that_cannot_give_an_index_is_refused(cases, cause):
    with pytest.raises(InputError, match=cause):
        MotorIndex.fit(cases)


def test_index_survives_json():
    index = MotorIndex.fit(one_sided_cohort())

    assert MotorIndex.from_json(json.loads(json.dumps(index.to_json(), allow_nan=False))) == index


def test_first_format_stays_readable_and_a_later_or_damaged_one_is_refused():
    term = {"name": "acceleration_rms", "place": "wrist", "side": "left", "logarithmic": True}
    stored = {"format_version": 1, "feature_version": 1, "task": "rest", "simulated": True, "warnings": []}
    stored |= {"n_subjects": 9, "n_visits": 36, "explained_variance": 1.0}
    stored["features"] = [term | {"mean": -3, "sd": 2, "loading": 1}]
    source = Source(kind="acc", name="ACC", place="wrist", side="left", features={"acceleration_rms": 1.0})
    visit = Results(task=Task.REST, duration_s=15, sources=(source,), feature_version=1)
    reading = MotorIndex.from_json(stored).read([visit])

    assert reading.index == 1.5
    assert "fitted on simulated" in reading.notes[0]
    with pytest.raises(UnreadableModelError, match="later release"):
        MotorIndex.from_json(stored | {"format_version": 2})
    with pytest.raises(UnreadableModelError, match="damaged"):
        MotorIndex.from_json(stored | {"features": [term]})


def simulated(group, seed, hours=None):
    simulation = simulate(group=group, task="elbow_hold", seed=seed, hours_since_dose=hours, duration_s=6)
    return analyze(simulation.recording, task="elbow_hold")


@pytest.fixture(scope="module")
def courses():
    return [[simulated("pd", seed, hours) for hours in (None, 2, 4)] for seed in range(8)]


def test_simulated_patients_have_spikier_and_more_recurrent_emg(courses):
    def median(recordings, feature):
        return np.median([source.features[feature] for each in recordings for source in each.of_kind("emg")])

    patients, controls = [off for off, _, _ in courses], [simulated("control", seed) for seed in range(8)]
    for feature in ("epoch_kurtosis", "recurrence_rate"):
        assert median(patients, feature) > median(controls, feature)


def test_simulated_index_falls_after_a_dose_and_rises_again(courses):
    index = MotorIndex.fit(case(f"p{n}", str(at), each) for n, one in enumerate(courses) for at, each in enumerate(one))
    off, peak, late = np.array([[index.read([each]).index for each in course] for course in courses]).T

    assert (len(index.terms), codes(index)) == (8, ["simulated", "few_subjects"])
    assert (peak < off).sum() >= 7
    assert (late > peak).sum() >= 7


def test_one_spike_hardly_moves_the_index_and_is_noted(courses):
    index = MotorIndex.fit(case(f"p{n}", str(at), each) for n, one in enumerate(courses) for at, each in enumerate(one))
    hold = simulate(group="control", task="elbow_hold", seed=200, duration_s=12).recording
    clean, spiked = (index.read([analyze(each, task="elbow_hold")]) for each in (hold, with_spikes(hold)))

    assert spiked.index == pytest.approx(clean.index, abs=0.5)
    assert (clean.notes, "quality warning" in spiked.notes[0]) == ((), True)


def test_tremor_far_above_a_mild_cohort_keeps_its_index_in_the_fit_and_after_it():
    severe = results(5)
    after, within = MotorIndex.fit(cohort()).read([severe]), MotorIndex.fit([*cohort(), case("severe", "off", severe)])

    assert after.index > 30
    assert "Over 6 SD from the fitted visits" in after.notes[0]
    assert (within.n_visits, within.read([severe]).index > 8) == (11, True)
