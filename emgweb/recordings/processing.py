"""What a worker does with an upload: read, analyse, store, score."""

from importlib.metadata import version

from analysis.io import channel_map_from_json, describe, read
from analysis.pipeline import analyze
from analysis.series import write_series
from analysis.traces import write_traces
from emgweb.jobs.life_cycle import finishing
from emgweb.recordings.models import Analysis
from emgweb.scoring.scores import score_with_active_model
from emgweb.storage import local_path, writing


def process(analysis: Analysis) -> None:
    given = analysis.parameters
    analysis.code_version = version("emgweb")
    with local_path(analysis.recording.original) as path:
        recording = read(
            path,
            rate_hz=given["rate_hz"],
            unit=given["unit"],
            channel_map=channel_map_from_json(given["channel_map"]),
            name="The file",
        )
    # Set first, so that a recording that needs input can show what it holds.
    analysis.description, analysis.simulated = describe(recording), recording.simulated
    with writing(analysis.traces, f"{analysis.pk}.npz") as file:
        write_traces(recording, file)

    results = analyze(recording, task=given["task"])
    with writing(analysis.series, f"{analysis.pk}.npz") as file:
        write_series(results, file)
    analysis.results, analysis.verdict = results.to_json(), results.verdict
    with finishing(analysis):
        score_with_active_model(analysis)
