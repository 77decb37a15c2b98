import json
from dataclasses import replace

import numpy as np
import pytest

from analysis import Event, InputError, Span
from analysis.pipeline import Exclusion, analyze
from analysis.simulation import simulate
from tests.analysis.quality.faults import filled, muscle, noise, simulated, sine, with_first_channel


def verdicts(checked):
    return {finding.code: finding.verdict for finding in checked.findings}


def touches(source, span):
    windows = [window for family in source.windows.values() for window in family]
    assert windows
    return any(each.start_s < span.end_s and each.end_s > span.start_s for each in (*windows, *source.bursts))


@pytest.mark.parametrize(("duration_s", "expected"), [(0.5, "fail"), (6, "warn"), (10, "pass")])
def test_short_recording_is_judged_by_its_task(duration_s, expected):
    results = analyze(simulate(group="control", task="rest", seed=1, duration_s=duration_s).recording, task="rest")

    assert (verdicts(results).get("too_short", "pass"), results.verdict) == (expected, expected)


@pytest.mark.parametrize(("count", "expected"), [(2, "fail"), (4, "warn"), (6, "pass")])
def test_walk_needs_enough_steps(count, expected):
    walk = simulated("free_walk")
    events = tuple(Event(time_s=2 + n, label="HS", kind="heel_strike", side="left") for n in range(count))
    results = analyze(replace(walk, channels=walk.channels[:1], events=events), task="walk_10m")

    assert (verdicts(results).get("too_few_steps", "pass"), results.verdict) == (expected, expected)


def test_electrode_that_falls_off_during_a_walk_is_found_by_the_steps():
    samples = filled(muscle(), 12, 20, noise(muscle(), 3)[:8000])
    source = analyze(with_first_channel(simulated("free_walk"), samples), task="walk_10m").sources[0]

    assert verdicts(source) == {"detached": "warn"}
    assert not touches(source, Span(12.2, 19.8))


def test_huge_artefact_leaves_the_numbers_near_the_clean_ones():
    hold, sensor = simulated("elbow_hold"), muscle("elbow_hold")
    spoiled = with_first_channel(hold, sensor.samples + sine(sensor, 8, 5000, 4, 4.5))
    clean, found = (analyze(each, task="elbow_hold").sources[0] for each in (hold, spoiled))

    assert not touches(found, Span(4, 4.5))
    assert found.features["variance"] == pytest.approx(clean.features["variance"], rel=0.15)


@pytest.mark.parametrize(("index", "affected"), [(None, [0, 1, 2, 3, 4, 5]), (1, [1]), (3, [2])])
def test_excluded_stretch_is_avoided_and_is_no_fault(index, affected):
    exclude = (Exclusion(span, index) for span in (Span(5, 6.5), Span(4, 6)))
    results = analyze(simulated("elbow_hold"), task="elbow_hold", exclude=exclude)

    assert results.verdict == "pass"
    assert [position for position, source in enumerate(results.sources) if source.findings] == affected
    for source in (results.sources[position] for position in affected):
        assert [(each.code, each.spans) for each in source.findings] == [("excluded", (Span(4, 6.5),))]
        assert not (source.features and touches(source, Span(4, 6.5)))


def test_excluded_channel_keeps_its_place_and_feeds_nothing():
    broken = with_first_channel(simulated("free_walk"), np.zeros(20_000))
    results = analyze(broken, task="walk_10m", exclude=[Exclusion(index=0)])

    assert (verdicts(results.sources[0]), results.verdict) == ({"excluded": "pass"}, "pass")
    assert not any(0 in source.indices for source, *_ in results.usable_values())


def test_events_in_an_excluded_stretch_are_no_steps():
    walk = simulated("free_walk")
    events = tuple(Event(time_s=n, label="HS", kind="heel_strike", side="left") for n in range(1, 9))
    marked = replace(walk, channels=walk.channels[:1], events=events)

    assert analyze(marked, task="walk_10m", exclude=[Exclusion(Span(0, 2.5))]).heel_strikes_s["left"][0] == 3


def test_recording_with_nothing_left_fails():
    broken = with_first_channel(simulated("other"), np.zeros(20_000))

    assert verdicts(analyze(broken, task="other", exclude=[Exclusion(index=1)])) == {"no_usable_sensor": "fail"}


@pytest.mark.parametrize("exclusion", [Exclusion(Span(1, 2.5)), Exclusion(Span(0, 2), 0), Exclusion(index=3)])
def test_exclusion_reads_back_from_json(exclusion):
    assert Exclusion.from_json(json.loads(json.dumps(exclusion.to_json()))) == exclusion


@pytest.mark.parametrize(
    "data",
    [None, [], {}, {"channel": 1}]
    + [{"index": index} for index in (-1, 1.5, True, "1")]
    + [{"span_s": span} for span in ("12", [1], [2, 1], [-1, 1], ["1", "2"], [0, np.nan], [0, np.inf], [0, 10**400])],
)
def test_malformed_exclusion_is_refused(data):
    with pytest.raises(InputError, match=r"exclu"):
        Exclusion.from_json(data)


@pytest.mark.parametrize(("exclusion", "cause"), [(Exclusion(index=2), "0 to 1"), (Exclusion(Span(30, 31)), "20.00 s")])
def test_exclusion_outside_the_recording_is_refused(exclusion, cause):
    with pytest.raises(InputError, match=cause):
        analyze(simulated("other"), task="other", exclude=[exclusion])
