"""What a model's two groups are called. Its report says `control` of the comparator, whichever group that is."""

from dataclasses import dataclass
from typing import Protocol

from django.utils.text import capfirst

from analysis.scoring.cohort.cases import CONTROL
from frontend.templatetags.display import group_name


class HasGroups(Protocol):
    @property
    def positive(self) -> str: ...

    @property
    def negative(self) -> str: ...


@dataclass(frozen=True)
class Name:
    heading: str
    """Of a column."""
    people: str
    """Within a sentence."""


@dataclass(frozen=True)
class Names:
    positive: Name
    negative: Name
    contrast: str
    """As in “Parkinson’s disease against controls”."""

    @property
    def both(self) -> str:
        """Over counts such as 12 + 9."""
        first, second = self.positive.heading, self.negative.heading
        return f"{first} + {self.negative.people if second == 'Controls' else second}"


def names_of(of: HasGroups) -> Names:
    first, second = (group_name(group).replace("_", " ") for group in (of.positive, of.negative))
    if of.negative == CONTROL:
        return Names(Name("Patients", "patients"), Name("Controls", "controls"), f"{capfirst(first)} against controls")
    positive, negative = (Name(str(capfirst(name)), f"subjects with {name}") for name in (first, second))
    return Names(positive, negative, f"{capfirst(first)} against {second}")
