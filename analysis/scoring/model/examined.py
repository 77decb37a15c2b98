"""Which of a visit's recordings an examination is scored on."""

from collections.abc import Sequence

from analysis.scoring.cohort.cases import Case, Observation, Refusal, grouped, observations
from analysis.scoring.cohort.twins import copies
from analysis.scoring.model.panel import Panel
from analysis.scoring.model.refusals import out_of_scale
from analysis.scoring.recipes.recipe import Recipe
from analysis.tasks import Task

MOST_UNLIKE_TASKS = 1
"""One may have gone wrong by itself. More point to a fault that the other tasks share, though it shows less in them."""

_SHORT = Refusal("too_short", "The recording is too short for its task, so the model's accuracy would not hold for it.")
_COPY = Refusal(
    "duplicate_signal", "The same signal is filed under another of the visit's tasks; find out which it is."
)


def examined(panel: Panel, recipe: Recipe, cases: Sequence[Case]) -> tuple[list[Observation], dict[str, Refusal]]:
    """What is to be scored; and by id, what is not."""
    refused = {case.id: _COPY for case in _under_two_tasks(cases)}
    for case in cases:
        is_short = any(finding.code == "too_short" for finding in case.results.findings)
        if why := _SHORT if is_short else panel.refusal(recipe, (case,)):
            refused.setdefault(case.id, why)
    kept = [case for case in cases if case.id not in refused]
    found = observations(kept, tasks) if (tasks := _fullest_visit(kept, panel.tasks)) else []
    if found and (why := _shared_fault(panel, recipe, found[0], cases, refused)):
        return [], dict.fromkeys((case.id for case in kept), why) | refused
    return found, refused


def _shared_fault(
    panel: Panel, recipe: Recipe, observation: Observation, cases: Sequence[Case], refused: dict[str, Refusal]
) -> Refusal | None:
    unlike = {
        case.results.task: why for case in cases if (why := refused.get(case.id)) and why.code == "unlike_training"
    }
    if len(unlike) > MOST_UNLIKE_TASKS:
        first = next(iter(unlike.values()))
        return Refusal(
            first.code, f"{len(unlike)} of the tasks cannot be scored, so neither is the rest. {first.message}"
        )
    domain = panel.fit_for(observation[0].subject).domain
    return out_of_scale(domain, panel.columns, recipe.rows(panel.columns, observation))


def _fullest_visit(cases: Sequence[Case], tasks: Sequence[Task]) -> tuple[Task, ...]:
    """Those of the tasks that the visit with most of them has."""
    held = ({case.results.task for case in visit} for visit in grouped(cases, lambda case: case.session))
    most: set[Task] = max(held, key=len, default=set())
    return tuple(task for task in tasks if task in most)


def _under_two_tasks(cases: Sequence[Case]) -> list[Case]:
    sets = ([cases[position] for position in each] for each in copies(cases))
    return [case for alike in sets if len({each.results.task for each in alike}) > 1 for case in alike]
