"""What a recipe supplies. Splitting, calibration, withholding, the report and storage are the same for all."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from analysis.scoring.cohort import Case, Observation
from analysis.scoring.columns import Column, row
from analysis.scoring.table import Indices, Scaler, Table
from analysis.signals import Floats


@dataclass(frozen=True, eq=False, kw_only=True)
class Learned:
    arrays: Mapping[str, Floats]
    """Stored as they are, so a recipe's `decide` must go on reading what any release has put here."""
    chosen: Indices
    """The columns that selection picked, best first."""
    needed: Indices
    """The columns that a score depends on."""


def one_row(columns: Sequence[Column], observation: Observation) -> Floats:
    return row(columns, observation)[None, :]


@dataclass(frozen=True, kw_only=True)
class Recipe:
    label: str
    columns: Callable[[Sequence[Case]], list[Column]]
    """The columns for the cases of one task."""
    learn: Callable[[Table, Scaler, int], Learned]
    """From training rows, the scaler fitted on them, and a seed."""
    decide: Callable[[Learned, Floats], Floats]
    """A score for each standardised row: zero is undecided, and about ±1 is typical of a group."""
    rows: Callable[[Sequence[Column], Observation], Floats] = one_row
    """An observation's rows, such as one for each frame. Their scores are averaged."""
    joins_tasks: bool = False
    """Whether a session's tasks stand side by side in one row. Else each task has a classifier of its own."""
