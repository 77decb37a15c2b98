"""What a recording must bring to be scored by a model."""

from dataclasses import dataclass
from typing import Any

from analysis.scoring.cohort.columns import Slot
from analysis.tasks import Task


@dataclass(frozen=True, kw_only=True)
class Needs:
    feature_version: int
    tasks: tuple[Task, ...]
    whole_session: bool
    """Whether a score is of a visit's tasks together. Else any one will do."""
    part_will_do: bool = False
    """Whether some of those may be missing."""
    one_side_will_do: bool = False
    channels: tuple[Slot, ...]

    def to_json(self) -> dict[str, Any]:
        return {
            "feature_version": self.feature_version,
            "tasks": [str(task) for task in self.tasks],
            "whole_session": self.whole_session,
            "part_will_do": self.part_will_do,
            "one_side_will_do": self.one_side_will_do,
            "channels": [
                {
                    "task": str(slot.task),
                    "kind": slot.kind,
                    "places": list(slot.places),
                    "side": slot.side,
                    "label": slot.label,
                }
                for slot in self.channels
            ],
        }
