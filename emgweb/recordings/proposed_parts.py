"""Where a file's own marks suggest splitting it. Only a person's confirmation makes parts of these."""

import re
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from analysis.io.channels.names import words_of
from emgweb.recordings.models import Analysis
from emgweb.recordings.parts import MOST_PARTS, SHORTEST_S, duration_of
from emgweb.studies.protocol import StudyTask

_ENDING = re.compile(r"\b(end(s|ed)?|stop(s|ped)?|offset|done|finish(ed)?|pause|break)\b")
_BEATS_FROM = 4
_OVERLONG = 1.5


@dataclass(frozen=True, kw_only=True)
class ProposedPart:
    start_s: float
    end_s: float
    label: str
    """Of the mark at its start."""
    task: StudyTask | None
    """None where the label names no one task."""

    @property
    def caution(self) -> str | None:
        usual_s = self.task and self.task.base.declared.duration_s
        if not usual_s or self.end_s - self.start_s <= _OVERLONG * usual_s:
            return None
        return f"The task takes {usual_s} s, and this stretch is much longer. Check that it holds nothing else."


class _Mark(NamedTuple):
    time_s: float
    label: str
    starts: bool
    task: StudyTask | None


def proposed_parts(analysis: Analysis, tasks: Collection[StudyTask]) -> list[ProposedPart]:
    """Each runs from a mark to the next, or to the end. A mark such as `stop` or `rest end` starts none."""
    assert analysis.description
    end_s = duration_of(analysis)
    events = [
        each for each in analysis.description["events"] if each["kind"] == "other" and 0 <= each["time_s"] < end_s
    ]
    counts = Counter(each["label"] for each in events)
    meanings = {label: _meaning(label, tasks) for label in counts}
    marks = [_Mark(each["time_s"], each["label"], *meanings[each["label"]]) for each in events]
    if any(mark.task for mark in marks):
        # Beside marks that name tasks, one that keeps recurring is a metronome's or a trigger's, and ends no task.
        marks = [mark for mark in marks if mark.task or not mark.starts or counts[mark.label] < _BEATS_FROM]
    # Of marks at one moment, the last counts: a start rather than an end, and one that names a task before all.
    marks.sort(key=lambda mark: (mark.time_s, mark.starts, bool(mark.task)))
    return [
        ProposedPart(start_s=round(mark.time_s, 3), end_s=round(following.time_s, 3), label=mark.label, task=mark.task)
        for mark, following in pairwise([*marks, _Mark(end_s, "", False, None)])
        if mark.starts and following.time_s - mark.time_s >= SHORTEST_S
    ][:MOST_PARTS]


def _meaning(label: str, tasks: Collection[StudyTask]) -> tuple[bool, StudyTask | None]:
    """Whether such a mark starts a stretch, and of which task."""
    named = [task for task in tasks if task.is_named_in(label)]
    named = [task for task in named if not any(task.gives_way_to(other) for other in named)]
    words = " ".join(words_of(label))
    for task in named:  # A study may well call a task "Stop and go".
        words = re.sub(task.file_names or "", " ", words)
    starts = not _ENDING.search(words)
    return starts, named[0] if starts and len(named) == 1 else None
