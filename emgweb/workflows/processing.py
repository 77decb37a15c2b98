"""What a worker does with an upload: read, analyse, store, score."""

from pathlib import Path
from typing import Any

from django.utils import timezone

from analysis.errors import InputError
from analysis.io import describe, read
from analysis.io.channels.channel_map import channel_map_from_json
from analysis.pipeline import analyze
from analysis.series import write_series
from analysis.signals import Recording
from analysis.traces import write_traces
from emgweb import VERSION
from emgweb.base.storage import local_path, writing
from emgweb.jobs.life_cycle import finishing
from emgweb.recordings.flat_features import flat_features
from emgweb.recordings.layout import Layout
from emgweb.recordings.models import Analysis, Montage
from emgweb.recordings.montages import find_montage, map_from
from emgweb.recordings.outline import write_outline
from emgweb.recordings.parts import own_signals
from emgweb.recordings.printable import printable, with_printable_text
from emgweb.scoring.scores import score_with_active_models


def process(analysis: Analysis) -> None:
    try:
        _analyse(analysis)
    except InputError:
        # The session's score may rest on this recording's earlier analysis, and must now do without.
        score_with_active_models(analysis.recording.session)
        raise


def _analyse(analysis: Analysis) -> None:
    analysis.code_version = VERSION
    with local_path(analysis.recording.original) as path:
        _delete_files_of_earlier_attempts(analysis)
        recording = own_signals(analysis.recording, _read_with_answers(analysis, path))
    analysis.description, analysis.simulated = describe(recording), recording.simulated

    name = _file_name(analysis, analysis.attempts)
    try:
        results = analyze(recording, task=analysis.parameters.task, exclude=analysis.parameters.exclusions)
    finally:
        # Also for a recording that needs input, to show what it holds; but not before, or a crash would strand them.
        with writing(analysis.traces, name) as file:
            write_traces(recording, file)
    with writing(analysis.outline, name) as file:
        write_outline(results, file)
    with writing(analysis.series, name) as file:
        write_series(results, file)
    analysis.results, analysis.verdict = results.to_json(with_fingerprints=True), results.verdict
    analysis.features, analysis.feature_version = flat_features(results), results.feature_version
    with finishing(analysis):
        score_with_active_models(analysis.recording.session)


def _file_name(analysis: Analysis, attempt: int) -> str:
    """Each attempt has its own, so that a worker that was given up on cannot touch its successor's files."""
    return f"{analysis.pk}_{attempt}.npz"


def _delete_files_of_earlier_attempts(analysis: Analysis) -> None:
    """A worker that was killed, or lost the database, could not do so itself."""
    for stored in (analysis.traces, analysis.outline, analysis.series):
        for folder in {
            moment.strftime(str(stored.field.upload_to)) for moment in (analysis.created_at, timezone.now())
        }:
            for attempt in range(1, analysis.attempts):
                stored.storage.delete(f"{folder}/{_file_name(analysis, attempt)}")


def _read_with_answers(analysis: Analysis, path: Path) -> Recording:
    """The answers are the user's for this file, or else the site's montage. Notes on the analysis which it was."""
    asked = analysis.parameters
    rate_hz, unit, channel_map = asked.rate_hz, asked.unit, asked.channel_map
    if channel_map and channel_map == analysis.recording.channel_map:
        channel_map = analysis.recording.meant_map
    recording = _read(path)
    layout = Layout.of(recording)
    analysis.layout, analysis.fingerprint = layout.to_json(), layout.fingerprint

    settled = channel_map or analysis.montage_inherited
    montage = None if settled else find_montage(analysis.recording.site, layout, task=asked.task)
    if analysis.montage:
        earlier = analysis.recording.layout or layout
        kept = Montage(layout=earlier.to_json(), channel_map=analysis.montage["channel_map"])
        channel_map = analysis.montage["channel_map"] = map_from(kept, rate_hz=rate_hz, unit=unit)
    elif montage and montage.automatic:
        channel_map = map_from(montage, rate_hz=rate_hz, unit=unit)
        saved_at = montage.updated_at.isoformat()
        analysis.montage = {"id": str(montage.pk), "saved_at": saved_at, "channel_map": channel_map}
    if not (channel_map or rate_hz or unit):
        return recording
    del recording  # Read anew, which drops the warnings that the answers settle, and never hold both.
    return _read(path, rate_hz=rate_hz, unit=unit, channel_map=channel_map_from_json(channel_map))


def _read(path: Path, **answers: Any) -> Recording:
    try:
        # No companions: the files beside an original are other people's uploads.
        return with_printable_text(read(path, name="The file", companions=False, **answers))
    except InputError as error:
        error.args = (printable(str(error)),)
        raise
