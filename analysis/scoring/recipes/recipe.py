"""What a recipe supplies. Splitting, calibration, withholding, the report and storage are the same for all."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from analysis.features.catalogue import FAMILIES
from analysis.results import Source
from analysis.scoring.cohort.cases import Case, Observation, Versions
from analysis.scoring.cohort.columns import Column, row, usable_sources
from analysis.scoring.cohort.table import Scaler, Table
from analysis.signals import Floats, Indices
from analysis.tasks import Task
from analysis.tasks.examinations import Examination

FEWEST_EXAMINED = 2
"""One task alone is no examination."""
READ_OUTS = {"by_frame": "By frame", "vote_of_bursts": "Vote of bursts", "vote_of_frames": "Vote of frames"}


@dataclass(frozen=True, eq=False, kw_only=True)
class Search:
    """What a search settled on. It is for the report, and is not stored."""

    choice: str
    scores: Floats
    """The winner's cross-validated score for each training row. Optimistic: it won on these very scores."""
    candidates: Mapping[str, Floats] = field(default_factory=dict)
    """The same of each candidate that was tried, where they are few enough to list."""


@dataclass(frozen=True, kw_only=True)
class Votes:
    """One recording's margins, from −1 (every vote for the controls) to 1."""

    frames: float
    bursts: float


@dataclass(frozen=True, eq=False, kw_only=True)
class Learned:
    arrays: Mapping[str, Floats]
    """Stored as they are, so a recipe's `decide` must go on reading what any release has put here."""
    chosen: Indices
    """The columns that selection picked, best first."""
    needed: Indices
    """The columns that a score depends on."""
    search: Search | None = None


def one_row(columns: Sequence[Column], observation: Observation) -> Floats:
    return row(columns, observation)[None, :]


def row_sources(columns: Sequence[Column], observation: Observation) -> tuple[Source, ...]:
    """The usable channels behind an observation's row."""
    results = {case.results.task: case.results for case in observation}
    slots = dict.fromkeys(column.slot for column in columns)
    return tuple(dict.fromkeys(source for slot in slots for source in usable_sources(slot, results[slot.task])))


@dataclass(frozen=True, kw_only=True)
class Recipe:
    label: str
    columns: Callable[[Sequence[Case]], list[Column]]
    """The columns for the cases of one task."""
    learn: Callable[[Table, Scaler, int], Learned]
    """From training rows, the scaler fitted on them, and a seed."""
    decide: Callable[[Learned, Floats], Floats] | None = None
    """A score for each standardised row: zero is undecided, and about ±1 is typical of a group."""
    vote: Callable[[Learned, Sequence[Source]], Votes] | None = None
    """In place of `decide`, for a recipe that classifies the frames in a recording's stored series."""
    rows: Callable[[Sequence[Column], Observation], Floats] = one_row
    """An observation's values, as a table of one row."""
    joins_tasks: bool = False
    """Whether a session's tasks stand side by side in one row. Else each task has a classifier of its own."""
    families: tuple[str, ...] = tuple(FAMILIES)
    """Those whose features it reads."""
    examination: Examination | None = None
    """The one that it scores. Its score must be a sum over tasks, so that some tasks, or a side, may be missing."""
    keeps_rows: bool = True
    """Whether what it learns may hold a subject's own values. Its models then cannot leave their study."""
    check: Callable[[Learned], object] = lambda learned: None
    """Raises `ValueError` for arrays from a file that it could not have learned, where trying `decide` would not."""

    @property
    def tasks(self) -> tuple[Task, ...]:
        """Those whose analysis gives the recipe's features."""
        tasks = self.examination.tasks if self.examination else Task
        return tuple(task for task in tasks if set(self.families) & set(task.declared.families))

    @property
    def leans(self) -> bool:
        """Whether a score of zero is not even odds.

        A vote of frames leans towards the more uniform group, and a fit of more columns than rows towards the larger.
        """
        return bool(self.vote or self.examination)

    @cached_property
    def versions(self) -> Versions:
        return Versions.current(self.families)

    @property
    def needs_series(self) -> bool:
        """Whether cases must come with their stored series, in training and in scoring."""
        return self.vote is not None
