"""What could make a comparison mislead, in words for its reader."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from analysis.comparison import FEWEST_SUBJECTS
from emgweb.reports.contrast import Contrast, Entry

FEW_SUBJECTS = 10
_ENTANGLED_FROM = 0.25


@dataclass(frozen=True)
class Caution:
    code: str
    message: str


def cautions(contrast: Contrast, first: Sequence[Entry], second: Sequence[Entry]) -> Iterator[Caution]:
    both, by, other = [*first, *second], contrast.by, contrast.other_factor
    fewest = min(len({entry.subject for entry in side}) for side in (first, second))
    if fewest < FEWEST_SUBJECTS:
        yield Caution(
            "too_few_subjects",
            f"A test needs {FEWEST_SUBJECTS} subjects with a usable recording in each {by}, and one has {fewest}. "
            "Widen the choice, or add recordings.",
        )
    elif fewest < FEW_SUBJECTS:
        yield Caution(
            "few_subjects",
            f"One {by} has only {fewest} subjects. A real difference is easily missed, "
            "and the largest ones found are likely to be overstated.",
        )
    if fewest and _imbalance(first, second, other) >= _ENTANGLED_FROM:
        yield Caution(
            "entangled",
            f"Group and site are entangled: the two {by}s draw on the {other}s in different shares, so a difference "
            f"may be one between {other}s. Compare within one {other} to tell them apart.",
        )
    if {"off", "on"} <= {entry.medication_state for entry in both}:
        yield Caution(
            "mixed_medication",
            "OFF and ON visits are pooled, and medication changes many features. Choose one medication state.",
        )
    if len({entry.own_task for entry in both}) > 1:
        yield Caution(
            "mixed_tasks",
            "Recordings of different tasks with the same base task are pooled. Choose one of the study’s own tasks "
            "to compare it alone.",
        )
    if len({entry.simulated for entry in both}) > 1:
        yield Caution("mixed_simulated", "Simulated and real recordings are pooled. Keep them in separate studies.")
    owners = defaultdict(set)
    for entry in both:
        owners[entry.sha256].add(entry.subject)
    if any(len(subjects) > 1 for subjects in owners.values()):
        yield Caution(
            "shared_file", "The same file stands under more than one subject, so it counts twice. Check the uploads."
        )


def _imbalance(first: Sequence[Entry], second: Sequence[Entry], factor: str) -> float:
    """The share of one side's subjects who would have to move for both sides to be spread alike over the factor."""
    a, b = (Counter({entry.subject: entry.level(factor) for entry in side}.values()) for side in (first, second))
    return sum(abs(a[level] * b.total() - b[level] * a.total()) for level in a | b) / (2 * a.total() * b.total())
