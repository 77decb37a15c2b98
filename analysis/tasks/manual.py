"""The manual's page on examinations and tasks, from their declarations."""

from analysis.tasks import ARRANGEMENTS, Task
from analysis.tasks.examinations import EXAMINATIONS

_INTRODUCTION = """\
# Examinations and tasks

`make docs` writes this page from the declarations in `analysis/tasks/`. A study picks an examination or single tasks as
its [protocol](study-management.md#protocol), and can add tasks of its own that are based on these.

## Examinations

An examination's tasks are done in one sitting, in this order, and scored as one.

| Examination | Key | Tasks | After |
|---|---|---|---|"""


def markdown() -> str:
    lines = [_INTRODUCTION]
    lines += [
        f"| {each.label} | `{each.key}` | {', '.join(task.label for task in each.tasks)} | {each.source} |"
        for each in EXAMINATIONS.values()
    ]
    lines += ["", "## Tasks", "", "The tasks under one heading are recorded without moving the sensors."]
    for arrangement in ARRANGEMENTS.values():
        lines += ["", f"### {arrangement.label}", "", arrangement.instructions, ""]
        lines += ["| Task | Key | Length | Instructions |", "|---|---|---|---|"]
        lines += [_row(task) for task in Task if task.declared.arrangement == arrangement]
    return "\n".join([*lines, ""])


def _row(task: Task) -> str:
    declared = task.declared
    length = f"{declared.duration_s} s" if declared.duration_s else f"At least {declared.shortest_s} s"
    return f"| {task.label} | `{task}` | {length} | {declared.instructions} |"


if __name__ == "__main__":
    print(markdown(), end="")
