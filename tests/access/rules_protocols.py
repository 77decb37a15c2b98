"""A study's own tasks."""

from tests.access.rule import MANAGERS, SIGNED_IN, STUDY, Rule


def populate(world):
    world.own_task = world.study.own_tasks.create(name="Rest, eyes open", base="rest")


def task(world):
    return {"study": world.study.pk, "name": "Rest, standing", "base": "rest"}


RULES = [
    Rule("own-task-add", "study", get=MANAGERS, post=MANAGERS, data=task),
    Rule("own-task-edit", "own_task", get=MANAGERS, post=MANAGERS, data=task),
    Rule("own-task-delete", "own_task", post=MANAGERS),
    Rule("api:own-task-list", get=SIGNED_IN, post=MANAGERS, data=task),
    Rule("api:own-task-detail", "own_task", get=STUDY, put=MANAGERS, patch=MANAGERS, delete=MANAGERS, data=task),
]
