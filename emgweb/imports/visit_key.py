"""Which of a manifest's rows make one visit. The commands that need no database use it too, so it imports no model."""

from dataclasses import dataclass
from datetime import date


@dataclass(frozen=True)
class VisitKey:
    """A subject's rows are one visit if they name the same session; or, naming none, share day and medication state."""

    label: str = ""
    day: date | None = None
    medication_state: str | None = None

    @classmethod
    def of(cls, label: str | None, day: date | None, medication_state: str | None) -> "VisitKey":
        if label:
            return cls(label)
        return cls(day=day, medication_state=None if medication_state == "unknown" else medication_state)

    @property
    def name(self) -> str | None:
        """None where the rows say nothing of their visit."""
        return self.label or " ".join(str(each) for each in (self.day, self.medication_state) if each) or None
