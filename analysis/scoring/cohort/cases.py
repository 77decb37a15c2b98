"""Which recordings a model may learn from, and why the others are left out."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from analysis.errors import InputError
from analysis.features.catalogue import FAMILIES, current_versions
from analysis.results import SHARED_VERSION, Results
from analysis.tasks import Task

CONTROL = "control"
MIN_SUBJECTS = 5
"""In each group: the size of Kugler's cohort, and the least that leaves two a group in the innermost loop."""


@dataclass(frozen=True, kw_only=True)
class Case:
    """One analysed recording, and whose it is."""

    id: str
    subject: str
    group: str
    results: Results
    session: str | None = None
    site: str | None = None
    device: str | None = None
    age: float | None = None
    sex: str | None = None
    medication_state: str | None = None


class Groups(NamedTuple):
    """The two that a model tells apart. Code and reports call them patients and controls, whatever they are."""

    positive: str
    negative: str = CONTROL


@dataclass(frozen=True)
class Refusal:
    """Why a recording is not learned from, or not scored."""

    code: str
    message: str


Observation = tuple[Case, ...]
"""What gets one score: a recording, or one recording of each task where a recipe joins tasks."""


def task_names(tasks: Iterable[Task]) -> str:
    return ", ".join(task.label for task in tasks)


@dataclass(frozen=True)
class Versions:
    """Of the code behind the features that a model reads."""

    shared: int
    families: Mapping[str, int]

    @classmethod
    def current(cls, families: Iterable[str]) -> "Versions":
        return cls(SHARED_VERSION, current_versions(families))

    def mismatch(self, results: Results) -> Refusal | None:
        compared = [("features", results.feature_version, self.shared)] + [
            (f"features ({FAMILIES[key].title.lower()})", results.version_of(key), version)
            for key, version in self.families.items()
            if key in results.task.declared.families
        ]
        for what, held, wanted in compared:
            if held != wanted:
                return Refusal(
                    "feature_version",
                    f"The recording has {what} of version {held} and the model of version {wanted}; "
                    "analyse or train again, whichever is older.",
                )
        return None


def refusal(results: Results, tasks: Sequence[Task], versions: Versions) -> Refusal | None:
    if results.task not in tasks:
        return Refusal("task", f"The model is for {task_names(tasks)}; this recording's task is {results.task.label}.")
    if mismatch := versions.mismatch(results):
        return mismatch
    if not results.usable:
        return Refusal("quality", "The recording failed the quality check; see its findings and record it again.")
    return None


def screen(cases: Sequence[Case], groups: Groups, tasks: Sequence[Task], versions: Versions) -> dict[str, Refusal]:
    """By id, the cases that cannot be trained or tested on."""
    require_consistency(cases)
    refused = {}
    for case in cases:
        if case.group not in groups:
            why = f"The group '{case.group}' is neither '{groups.positive}' nor '{groups.negative}'."
            refused[case.id] = Refusal("group", why)
        elif reason := refusal(case.results, tasks, versions):
            refused[case.id] = reason
    return refused


def require_consistency(cases: Sequence[Case]) -> None:
    groups: dict[str, str] = {}
    ids = set()
    for case in cases:
        if case.id in ids:
            raise InputError(f"The recording '{case.id}' is listed twice; list each recording once.")
        ids.add(case.id)
        if (first := groups.setdefault(case.subject, case.group)) != case.group:
            raise InputError(f"Subject '{case.subject}' is both '{first}' and '{case.group}'; give them one group.")


def count_subjects(cases: Iterable[Case], group: str) -> int:
    return len({case.subject for case in cases if case.group == group})


def require_subjects(cases: Sequence[Case], groups: Groups, tasks: Sequence[Task]) -> None:
    counts = {group: count_subjects(cases, group) for group in groups}
    short = [f"{MIN_SUBJECTS - count} more in '{group}'" for group, count in counts.items() if count < MIN_SUBJECTS]
    if short:
        held = " and ".join(f"'{group}' has {count}" for group, count in counts.items())
        raise InputError(
            f"Training needs {MIN_SUBJECTS} subjects in each group with usable recordings of {task_names(tasks)}, "
            f"but {held}; add {' and '.join(short)}."
        )


def grouped(cases: Iterable[Case], key: Callable[[Case], object]) -> list[list[Case]]:
    groups = defaultdict(list)
    for case in cases:
        groups[key(case)].append(case)
    return list(groups.values())


def observations(cases: Iterable[Case], tasks: Sequence[Task]) -> list[Observation]:
    """One for each recording of a session that has all the tasks.

    A repeated task gives further observations, with the other tasks' recordings used in turn. It is never averaged,
    as a model could recognise the averaging.
    """
    found: list[Observation] = []
    for session in grouped(cases, lambda case: (case.subject, case.session)):
        takes = [[case for case in session if case.results.task == task] for task in tasks]
        if all(takes):
            found += [tuple(each[turn % len(each)] for each in takes) for turn in range(max(map(len, takes)))]
    return found
