"""How a task is declared. Quality checks, montages, the visit page, the report and the manual all draw on this."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Literal


class Activity(StrEnum):
    """What the muscles do, which decides what counts as a fault in their signal."""

    REST = "rest"
    POSTURE = "posture"
    """A limb is held still against gravity or a load."""
    CONTRACTION = "contraction"
    """A steady effort, also under a needle electrode."""
    ACTION = "action"
    """Voluntary movement, in which a muscle need never fall silent."""
    RHYTHMIC = "rhythmic"
    """Muscles work and rest in turn."""
    GAIT = "gait"
    UNKNOWN = "unknown"

    @property
    def is_still(self) -> bool:
        return self in (Activity.REST, Activity.POSTURE)

    @property
    def alternates(self) -> bool:
        return self in (Activity.RHYTHMIC, Activity.GAIT)


@dataclass(frozen=True, kw_only=True)
class Arrangement:
    """Where the sensors go. Its tasks are recorded without moving them, and so share a montage."""

    key: str
    """Stored with each montage."""
    label: str
    instructions: str
    limbs: Literal["arms", "legs"] | None
    """None where the sensors could be anywhere."""


@dataclass(frozen=True, kw_only=True)
class TaskDeclaration:
    key: str
    label: str
    instructions: str
    arrangement: Arrangement
    duration_s: int | None
    """How long to record. None where the task takes as long as the subject needs."""
    shortest_s: int
    """A recording that falls clearly short of this gets a warning."""
    activity: Activity
    on_walkway: bool = False
    """Whether it is walked to and fro, so that only the middle of each length is at a steady pace."""
    file_names: str | None = None
    """A pattern of the words by which a file's name states this task. Python and JavaScript both read it."""
    file_name_hints: str | None = None
    """Likewise, of words that only suggest it."""
    families: tuple[str, ...]
    """The keys of the feature families that measure it."""
    key_measures: tuple[str, ...]
    """The few features that go on a report."""
    method: str
    """Where those come from, to follow the task's label and a colon."""
