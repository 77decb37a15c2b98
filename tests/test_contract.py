"""Every declared task and kind of sensor, from the simulator to the exports. A new one is covered by being declared."""

import io
import json
from base64 import b64decode
from functools import cache
from pathlib import Path

import jsonschema
import numpy as np
import pytest
import yaml
from knox.models import AuthToken

from analysis.features.catalogue import FEATURES
from analysis.io import read
from analysis.results import JSON_LISTS, Results
from analysis.segmentation.steps import LEG_PLACEMENTS
from analysis.sensors import SENSOR_KINDS
from analysis.simulation import simulate, write_edf
from analysis.tasks import Task
from analysis.tasks.declaration import Activity
from emgweb.recordings.stored import results_of
from tests.clinic import add_recording, run_jobs
from tests.emgweb.exports.archives import exported, files_of, table
from tests.frontend.pages import text, url

OPENAPI = Path(__file__).parents[1] / "docs/openapi.yaml"


@cache
def simulated(task):
    duration_s = max(task.declared.shortest_s, 12)
    insoles = task.activity == Activity.GAIT
    return simulate(group="pd", task=task, seed=1, severity=0.8, duration_s=duration_s, insoles=insoles).recording


def sensors_in(recording):
    """What the simulator made: each sensor's kind, place, side and unit, by the positions of its channels."""
    grouped = {}
    for index, channel in enumerate(recording.channels):
        grouped.setdefault((channel.kind, channel.muscle or channel.placement, channel.side), []).append(index)
    return {tuple(indices): (*sensor, SENSOR_KINDS[sensor[0]].unit) for sensor, indices in grouped.items()}


def as_json_schema(node):
    """OpenAPI 3.0 has its own word for null, and lets an answer hold fields that it does not describe."""
    if isinstance(node, list):
        return [as_json_schema(each) for each in node]
    if not isinstance(node, dict):
        return node
    schema = {key: as_json_schema(value) for key, value in node.items()}
    if "properties" in node and node.get("type") == "object":
        schema.setdefault("additionalProperties", False)
    return {"anyOf": [schema, {"type": "null"}]} if node.get("nullable") else schema


@pytest.fixture(scope="module")
def results_schema():
    components = yaml.load(OPENAPI.read_text(), yaml.CSafeLoader)["components"]
    return jsonschema.Draft7Validator(
        as_json_schema({"$ref": "#/components/schemas/Results", "components": components})
    )


@pytest.mark.parametrize("kind", SENSOR_KINDS)
def test_kind_of_sensor_is_simulated_in_some_task(kind):
    assert any(channel.kind == kind for task in Task for channel in simulated(task).channels)


@pytest.mark.parametrize("task", Task)
def test_task_goes_from_the_simulator_to_the_exports(task, clinic, client, results_schema, tmp_path):
    made = simulated(task)
    write_edf(made, file := io.BytesIO())
    recording = add_recording(clinic.a.session, file.getvalue(), task=task)
    run_jobs()
    recording.refresh_from_db()
    assert recording.analysis.status == "done", recording.analysis.message
    results = results_of(recording.analysis)
    client.force_login(clinic.a.staff)

    check_analysis(results, made, task)
    check_page(client, recording, results, made)
    check_signal_figure(client.get(url("analysis-signal", recording.analysis)).json(), results, made)
    check_api(client, clinic.a.staff, recording, results, results_schema)
    check_tables(files_of(exported(clinic.study, "csv")), results)
    check_bids(files_of(exported(clinic.study, "bids")), made, tmp_path)


def check_analysis(results, made, task):
    assert (results.task, results.simulated, results.verdict) == (task, True, "pass")
    assert {each.indices: (each.kind, each.place, each.side, each.unit) for each in results.sensors} == sensors_in(made)
    for sensor in results.sensors:
        gives_steps = task.activity == Activity.GAIT and sensor.place in LEG_PLACEMENTS
        measured = any(value is not None for value in sensor.features.values())
        assert measured or sensor.not_measured or (gives_steps and results.heel_strikes_s[sensor.side]), sensor.name
        assert not (sensor.features and sensor.not_measured)
    for source in results.sources:
        assert {FEATURES[name].family for name in source.features} <= set(task.declared.families)
        assert {name for name, value in source.features.items() if value is None} == set(source.missing)
    assert set(task.declared.key_measures) <= {name for each in results.sources for name in each.features}
    assert set(task.declared.key_measures) & {name for _, name, _ in results.usable_values()}


def check_page(client, recording, results, made):
    page = text(client.get(url("recording", recording)))
    assert results.task.label in page
    assert "simulated" in page.lower()
    for channel in made.channels:
        assert channel.name in page
    for name in results.task.declared.key_measures:
        assert FEATURES[name].label in page
    for sensor in results.sensors:
        assert sensor.name in page or not (sensor.features or sensor.not_measured)
        assert (sensor.not_measured or "") in page


def check_signal_figure(figure, results, made):
    labels = [annotation["text"] for annotation in figure["layout"]["annotations"]]
    assert len(set(labels)) == len(results.sensors)
    for sensor in results.sensors:
        [lane] = [at for at, label in enumerate(labels) if label.startswith(f"{sensor.name} ({sensor.unit})")]
        axis = f"y{lane + 1}" if lane else "y"
        lines = [trace["y"]["bdata"] for trace in figure["data"] if trace["yaxis"] == axis and "x0" in trace]
        peaks = [np.frombuffer(b64decode(line), "<f4").max() for line in lines]
        assert peaks == pytest.approx([made.channels[at].samples.max() for at in sensor.indices], rel=0.01, abs=0.05)


def check_api(client, user, recording, results, schema):
    token = AuthToken.objects.create(user)[1]
    answer = client.get(f"/api/v1/recordings/{recording.pk}/results/", headers={"Authorization": f"Token {token}"})
    schema.validate(answer.json())
    given, stored = Results.from_json(answer.json()).to_json(), results.to_json()
    assert {key: given[key] for key in JSON_LISTS.values()} == {key: stored[key] for key in JSON_LISTS.values()}
    assert answer.json()["simulated"]


def check_tables(files, results):
    columns = ("source_kind", "place", "side", "feature", "unit")
    rows = table(files, "features.csv")
    stored = [(source, name, value) for source in results.sources for name, value in source.features.items()]
    assert [tuple(row[column] for column in columns) for row in rows] == [
        (source.kind, source.place or "", source.side or "", name, FEATURES[name].unit or "")
        for source, name, _ in stored
    ]
    assert [float(row["value"]) if row["value"] else None for row in rows] == pytest.approx([v for *_, v in stored])
    assert {row["feature"] for row in rows} <= {row["feature"] for row in table(files, "feature_dictionary.csv")}


def check_bids(files, made, folder):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    [signals] = folder.glob("sub-*/**/*.bdf")
    back = read(signals)
    assert back.simulated
    assert json.loads(signals.with_suffix(".json").read_text())["Simulated"]
    assert sensors_in(back) == sensors_in(made)
    for before, after in zip(made.channels, back.channels, strict=True):
        assert (after.unit, after.axis, after.rate_hz) == (before.unit, before.axis, pytest.approx(before.rate_hz))
        error = np.abs(after.samples[: len(before.samples)] - before.samples).max()
        assert error < 1e-4 * max(1, np.abs(before.samples).max())
