import io
import json
from dataclasses import replace

import numpy as np
import pytest

from analysis import InputError, NeedsInputError, Results, Task
from analysis.pipeline import analyze
from analysis.series import read_series, write_series
from analysis.simulation import simulate
from tests.analysis.signals import emg, muscle_noise, recording


@pytest.mark.parametrize("task", Task)
def test_results_of_every_task_are_strict_json_and_read_back_whole(task):
    results = analyze(simulate(group="pd", task=task, seed=2, duration_s=14).recording, task=task)
    stored = json.loads(json.dumps(results.to_json(), allow_nan=False))

    assert Results.from_json(stored).to_json() == stored
    assert any(results.usable_values())


def test_series_return_to_their_own_source():
    results = analyze(recording(*(emg(muscle_noise(2, 1000, seed=seed), 1000) for seed in range(11))), task="other")
    sources = tuple(replace(each, series={"curve": np.full(3, n)}) for n, each in enumerate(results.of_kind("emg")))
    file = io.BytesIO()
    write_series(replace(results, sources=sources), file)
    file.seek(0)

    restored = read_series(Results.from_json(results.to_json()), file)
    assert [each.series["curve"][0] for each in restored.of_kind("emg")] == list(range(11))


def test_unknown_rate_is_asked_for():
    with pytest.raises(NeedsInputError, match="Enter the rate") as raised:
        analyze(recording(emg(muscle_noise(2, 1000), None)), task="rest")
    assert raised.value.needs == ("rate",)


def test_unknown_task_names_the_known_ones():
    with pytest.raises(InputError, match="walk_10m"):
        analyze(recording(emg(muscle_noise(2, 1000), 1000)), task="jump")


def test_flat_channel_fails_alone_and_feeds_no_score():
    results = analyze(recording(emg(np.zeros(4000), 1000), emg(muscle_noise(4, 1000), 1000)), task="other")
    flat, sound = results.of_kind("emg")

    assert (flat.verdict, results.verdict) == ("fail", "warn")
    assert set(flat.missing) == set(flat.features)
    assert {source for source, *_ in results.usable_values()} == {sound}
