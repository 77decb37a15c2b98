"""The tasks that a study can record, and those that it expects at a visit."""

import re
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass

from analysis.io.channels.names import words_of
from analysis.tasks import Task
from analysis.tasks.examinations import EXAMINATIONS, Examination
from emgweb.studies.models import OwnTask, Study


@dataclass(frozen=True)
class StudyTask:
    """One of emgweb's tasks, or one that the study has based on it."""

    base: Task
    own: OwnTask | None = None

    @property
    def key(self) -> str:
        """As a protocol, a visit's `recorded_tasks` and a form hold it."""
        return str(self.own.pk if self.own else self.base)

    @property
    def label(self) -> str:
        return self.own.name if self.own else self.base.label

    @property
    def instructions(self) -> str:
        return (self.own and self.own.instructions) or self.base.declared.instructions

    @property
    def file_names(self) -> str | None:
        """A pattern of the words that state this task, for Python and JavaScript alike."""
        if not self.own:
            return self.base.declared.file_names
        return f"(^| ){' ?'.join(map(re.escape, words_of(self.own.name)))}( |$)"

    @property
    def file_name_hints(self) -> str | None:
        return None if self.own else self.base.declared.file_name_hints

    def is_named_in(self, text: str) -> bool:
        return bool(self.file_names and re.search(self.file_names, " ".join(words_of(text))))

    def gives_way_to(self, other: "StudyTask") -> bool:
        """Where both are named. A study's own name tends to hold a shorter one, as "Rest, eyes open" holds "Rest"."""
        return other != self and other.own is not None and self.is_named_in(other.label)


def tasks_of(study: Study) -> dict[str, StudyTask]:
    """By their keys, the study's own first."""
    own = (StudyTask(Task(each.base), each) for each in OwnTask.objects.filter(study=study.pk))
    return {task.key: task for task in (*own, *map(StudyTask, Task))}


def protocol_of(study: Study) -> list[StudyTask]:
    if all(key in list(Task) for key in study.protocol):  # As in most studies, and then it takes no query.
        return [StudyTask(Task(key)) for key in study.protocol]
    known = tasks_of(study)
    return [known[key] for key in study.protocol if key in known]


def examinations_among(tasks: Collection[str]) -> list[Examination]:
    """Those of which no task is missing."""
    return [each for each in EXAMINATIONS.values() if all(task in tasks for task in each.tasks)]


def examinations_of(protocol: Iterable[StudyTask]) -> list[Examination]:
    """A study's own task stands in for its base, as it does in a score."""
    return examinations_among({task.base for task in protocol})


def revised(protocol: Sequence[str], *, tasks: Sequence[str], examinations: Iterable[Examination] = ()) -> list[str]:
    """A protocol of just these. A new examination leads, in its own order; tasks keep theirs, and new ones follow."""
    examinations, held = list(examinations), examinations_among(protocol)
    chosen = [*tasks, *(str(task) for each in examinations for task in each.tasks)]
    leading = (str(task) for each in examinations if each not in held for task in each.tasks)
    return [task for task in dict.fromkeys([*leading, *protocol, *chosen]) if task in chosen]
