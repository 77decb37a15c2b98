"""A file's text, made fit to store: PostgreSQL takes neither NUL nor half of a surrogate pair."""

import re
from dataclasses import replace

from analysis.signals import Recording

_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]+")


def printable(text: str) -> str:
    return _UNPRINTABLE.sub(" ", text).strip()


def with_printable_text(recording: Recording) -> Recording:
    return replace(
        recording,
        channels=tuple(
            replace(channel, name=printable(channel.name), sensor=channel.sensor and printable(channel.sensor))
            for channel in recording.channels
        ),
        events=tuple(replace(event, label=printable(event.label)) for event in recording.events),
        warnings=tuple(map(printable, recording.warnings)),
    )
