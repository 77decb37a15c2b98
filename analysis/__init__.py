"""Signals in, numbers out. It needs no Django and no database.

Its public names are those in `__all__` here and in `analysis.io`, `.pipeline`, `.features`, `.scoring` and
`.simulation`. Every other module may change.
"""

from analysis.errors import InputError, NeedsInputError
from analysis.results import Finding, Results, Source
from analysis.signals import Channel, Event, Recording, Span
from analysis.tasks import Task

__all__ = [
    "Channel",
    "Event",
    "Finding",
    "InputError",
    "NeedsInputError",
    "Recording",
    "Results",
    "Source",
    "Span",
    "Task",
]
