"""Whether a recipe finds anything to learn from in a cohort, so that one that cannot is refused before it is queued."""

from collections.abc import Collection, Sequence

from analysis.features.catalogue import FAMILIES
from analysis.results import SOURCE_LABELS
from analysis.scoring import Case
from analysis.scoring.cohort.cases import MIN_SUBJECTS, count_subjects, refusal, task_names
from analysis.scoring.recipes import RECIPES, recipe_for
from analysis.tasks import Task


def why_unsuited(name: str, tasks: Sequence[Task], cases: Sequence[Case], negative: str) -> str | None:
    """`cases` are the cohort's usable recordings, or a sample of them."""
    recipe = RECIPES[recipe_for(name, tasks, negative)]
    if not set(tasks).issubset(recipe.tasks):
        return f"{name} works only on {task_names(recipe.tasks)}."
    for task in tasks:
        held = [case for case in cases if case.results.task == task]
        current = [case for case in held if not refusal(case.results, tasks, recipe.versions)]
        groups = {case.group for case in held}
        if len(current) < len(held) and any(count_subjects(current, group) < MIN_SUBJECTS for group in groups):
            return (
                f"Too many recordings of {task.label} have features of another version than {name} reads. "
                "Analyse them again."
            )
        if current and not recipe.columns(current):
            return _lacking(name, task, current)
    return None


def reads_any(name: str, tasks: Sequence[Task], cases: Sequence[Case]) -> bool:
    """Whether each task has at least one recording with a feature that the recipe reads."""
    recipe = RECIPES[name]
    return all(
        task in recipe.tasks and any(recipe.columns([case]) for case in cases if case.results.task == task)
        for task in tasks
    )


def what_would_suit(tasks: Sequence[Task], cases: Sequence[Case], negative: str) -> str:
    if suited := [name for name in RECIPES if not why_unsuited(name, tasks, cases, negative)]:
        return f"Choose a recipe that suits these recordings: {', '.join(suited)}."
    return "No recipe suits these recordings. Check their channel maps, or choose other tasks or sites."


def _lacking(name: str, task: Task, cases: Sequence[Case]) -> str:
    families = [FAMILIES[key] for key in RECIPES[name].families if key in task.declared.families]
    read = {kind.key for family in families for kind in family.sensors}
    held = {
        group: {sensor.kind for case in cases if case.group == group for sensor in case.results.sensors}
        for group in sorted({case.group for case in cases})
    }
    kinds = set.union(*held.values())
    if not read & kinds:
        return f"{name} reads {_named(read, 'or')} signals, and {task.label} has only {_named(kinds, 'and')} signals."
    by_group = "; ".join(f"'{group}' has {_named(own, 'and')} signals" for group, own in held.items())
    return f"In {task.label}, the two groups share no sensor with features that {name} reads ({by_group})."


def _named(kinds: Collection[str], conjunction: str) -> str:
    return f" {conjunction} ".join(label for kind, label in SOURCE_LABELS.items() if kind in kinds)
