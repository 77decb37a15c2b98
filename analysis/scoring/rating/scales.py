"""The ratings that can be a target."""

from collections.abc import Mapping
from dataclasses import dataclass


@dataclass(frozen=True)
class Scale:
    key: str
    """As a manifest's column and a visit's field are named."""
    label: str
    caveat: str = ""
    """What a reader must check, since the rating's number does not say it."""


UPDRS_III = Scale(
    "updrs_iii",
    "UPDRS-III",
    "The ratings do not state their scale. The UPDRS and the MDS-UPDRS give different totals, so check that all "
    "visits were rated on the same one.",
)
SCALES: Mapping[str, Scale] = {each.key: each for each in (UPDRS_III,)}
