"""Training: choose the cases, validate the recipe on them, and fit it on all."""

from collections.abc import Callable, Iterable
from itertools import count

from analysis.errors import InputError
from analysis.results import FEATURE_VERSION
from analysis.scoring.cohort import Case
from analysis.scoring.dataset import assemble
from analysis.scoring.evaluation import fit_panel, validate
from analysis.scoring.experiments import experiments
from analysis.scoring.model import Model
from analysis.scoring.recipes import RECIPES
from analysis.scoring.report import Run, build_report
from analysis.scoring.splits import outer_splits
from analysis.tasks import Task


def train(
    cases: Iterable[Case],
    *,
    recipe: str = "auto",
    positive: str = "pd",
    tasks: Iterable[Task | str] | None = None,
    seed: int = 0,
    progress: Callable[[float], object] | None = None,
) -> Model:
    """A model of the group `positive` against `control`, with its nested validation as `report`.

    Without `tasks`, it takes those that have enough subjects. The same cases and seed give the same model, in
    whatever order they come. `progress` is called with the fraction done, from 0 to 1.
    """
    if recipe not in RECIPES:
        raise InputError(f"There is no recipe '{recipe}'; choose one of {', '.join(RECIPES)}.")
    if seed < 0:
        raise InputError(f"The seed is {seed}; give a whole number from 0 up.")
    tell = progress or (lambda fraction: None)
    tell(0.0)
    ordered = sorted(cases, key=lambda case: (case.subject, case.id))
    datasets, left_out = assemble(ordered, RECIPES[recipe], positive, _known_tasks(tasks or ()))
    planned = experiments(datasets)
    narrowed = [dataset for each in planned for dataset in each.datasets if dataset not in datasets]

    steps = sum(len(outer_splits(dataset.table, seed)) for dataset in datasets) + len(narrowed) + 1
    done = count(1)

    def tick() -> None:
        tell(next(done) / steps)

    panels, validations = {}, {}
    for dataset in datasets:
        panels[dataset], validations[dataset] = fit_panel(RECIPES[recipe], dataset, seed, tick)
    for dataset in narrowed:
        validations[dataset] = validate(RECIPES[recipe], dataset, seed)
        tick()
    report = build_report(
        Run(
            recipe=recipe,
            positive=positive,
            seed=seed,
            panels=panels,
            experiments=planned,
            validations=validations,
            left_out=left_out,
        )
    )
    tick()
    return Model(
        recipe=recipe,
        positive=positive,
        feature_version=FEATURE_VERSION,
        simulated=report["simulated"],
        report=report,
        _panels=tuple(panels.values()),
    )


def _known_tasks(names: Iterable[Task | str]) -> list[Task]:
    wanted = set(names)
    if unknown := wanted - set(Task):
        raise InputError(f"There is no task '{min(unknown)}'; choose from {', '.join(Task)}.")
    return [task for task in Task if task in wanted]
