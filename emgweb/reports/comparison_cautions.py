"""What could make a comparison mislead, in words for its reader."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from analysis.comparison import FEWEST_SUBJECTS, Difference
from analysis.scoring.model.score import Caution
from emgweb.reports.contrast import Contrast, Entry

FEW_SUBJECTS = 10
_SMALL_TESTS_FROM = 0.25
"""Below this share of the tests, the mark on each small one is enough."""
_ENTANGLED_FROM = 0.25
_EASILY_MISSED = "A real difference is easily missed, and the largest ones found are likely to be overstated."


def cautions(
    contrast: Contrast, first: Sequence[Entry], second: Sequence[Entry], tests: Sequence[Difference]
) -> Iterator[Caution]:
    both, by, other = [*first, *second], contrast.by, contrast.other_factor
    fewest = min(len({entry.subject for entry in side}) for side in (first, second))
    if size := _too_small(contrast, fewest, tests):
        yield size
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


def _too_small(contrast: Contrast, fewest: int, tests: Sequence[Difference]) -> Caution | None:
    """Judged by the tests, since a subject counts in one only if recorded at its muscle and side."""
    by = contrast.by
    needs = f"A test needs {FEWEST_SUBJECTS} subjects"
    if fewest < FEWEST_SUBJECTS:
        why = f"{needs} with a usable recording in each {by}, and one has {fewest}."
        return Caution("too_few_subjects", f"{why} Widen the choice, or add recordings.")
    pools = {"sides": contrast.pool_sides, "muscles": contrast.pool_muscles}
    apart = " or ".join(name for name, pooled in pools.items() if not pooled)
    advice = f" If subjects were recorded at different {apart}, pool those." if apart else ""
    if not tests:
        return Caution("too_few_subjects", f"{needs} in each {by}, and no feature is shared by so many.{advice}")
    small = [test.fewest for test in tests if test.fewest < FEW_SUBJECTS]
    if len(small) < _SMALL_TESTS_FROM * len(tests):
        return None
    if min(small) == fewest:
        return Caution("few_subjects", f"One {by} has only {fewest} subjects. {_EASILY_MISSED}")
    which = "every test" if len(small) == len(tests) else f"{len(small)} of the {len(tests)} tests"
    count = f"{min(small)} to {max(small)}" if min(small) < max(small) else min(small)
    why = f"In {which}, only {count} subjects of one {by} have the feature."
    return Caution("few_subjects", f"{why} {_EASILY_MISSED}{advice}")


def _imbalance(first: Sequence[Entry], second: Sequence[Entry], factor: str) -> float:
    """The share of one side's subjects who would have to move for both sides to be spread alike over the factor."""
    a, b = (Counter({entry.subject: entry.level(factor) for entry in side}.values()) for side in (first, second))
    return sum(abs(a[level] * b.total() - b[level] * a.total()) for level in a | b) / (2 * a.total() * b.total())
