"""How a feature is declared. The API, the pages, the data dictionary and the docs all draw on these."""

from collections.abc import Callable
from dataclasses import dataclass

from analysis.errors import UndefinedError


@dataclass(frozen=True)
class Feature:
    name: str
    label: str
    unit: str
    """Empty for a pure number."""
    family: str
    meaning: str
    amplitude: bool = False
    """Whether it changes with the signal's scale. Such a feature is None where the unit is unknown."""
    logarithmic: bool = False
    """Whether it is positive and spreads over orders of magnitude, so that models and plots take its logarithm."""
    modelled: bool = True
    """False where having no value is itself a finding, as with a tremor's frequency. Nothing could stand in for it."""
    optional: bool = False
    """Whether it takes equipment that a site may lack, such as heel sensors. No score is withheld for want of it."""
    sign: str = ""
    """The clinical sign that it speaks of, under which it is given as a reason for an examination's score."""


Value = float | UndefinedError


def or_reason(compute: Callable[[], float]) -> Value:
    try:
        return compute()
    except UndefinedError as reason:
        return reason
