"""Training: choose the cases, validate the recipe on them, and fit it on all."""

from collections.abc import Callable, Iterable, Sequence
from itertools import count

from analysis.errors import InputError
from analysis.features.catalogue import current_versions
from analysis.results import SHARED_VERSION
from analysis.scoring.cohort.cases import CONTROL, Case, Groups, Refusal, screen
from analysis.scoring.cohort.sides import alternate_sides
from analysis.scoring.cohort.splits import OUTER_FOLDS
from analysis.scoring.cohort.twins import DUPLICATE, twins
from analysis.scoring.evaluation.dataset import Dataset, assemble, cases_of, commonly_joined, tasks_with_subjects
from analysis.scoring.evaluation.experiments import experiments
from analysis.scoring.evaluation.other_groups import other_groups
from analysis.scoring.evaluation.permutation import MAX_PERMUTATIONS, permutation_test
from analysis.scoring.evaluation.report import Run, build_report
from analysis.scoring.evaluation.sites import leave_one_site_out, subjects_by_site
from analysis.scoring.evaluation.validation import Validator
from analysis.scoring.model.equipment import Equipment
from analysis.scoring.model.panel import families_in
from analysis.scoring.model.trained import Model
from analysis.scoring.recipes import RECIPES, recipe_for
from analysis.scoring.recipes.recipe import Recipe
from analysis.tasks import Task


def train(
    cases: Iterable[Case],
    *,
    recipe: str = "auto",
    positive: str = "pd",
    negative: str = CONTROL,
    tasks: Iterable[Task | str] | None = None,
    seed: int = 0,
    permutations: int = 0,
    progress: Callable[[float], object] | None = None,
    threads: int = 1,
) -> Model:
    """A model of the group `positive` against the group `negative`, with its nested validation as `report`.

    Without `tasks`, it takes those that have enough subjects. If they are of the wrist examination, `auto` becomes
    `examination`, or `differential` against a group other than controls. The same cases and seed give the same model,
    in whatever order they come. Each of the `permutations` repeats the validation with shuffled groups. `progress` is
    called with the fraction done, from 0 to 1. `threads` fit that many folds at once, which changes no figure.
    """
    check_options(recipe=recipe, positive=positive, negative=negative, seed=seed, permutations=permutations)
    groups = Groups(positive, negative)
    tell = progress or (lambda fraction: None)
    tell(0.0)
    ordered = sorted(cases, key=lambda case: (case.subject, case.id))
    recipe, wanted = _settled(ordered, recipe, groups, known_tasks(tasks or ()))
    datasets, left_out, duplicates = _without_twins(ordered, RECIPES[recipe], groups, wanted)
    used = [case for dataset in datasets for case in cases_of(dataset.observations)]
    one_sided = _one_sided(datasets, used, RECIPES[recipe], groups)
    validator = Validator(recipe=RECIPES[recipe], seed=seed, pools=len(datasets) > 1, threads=threads)
    planned, omitted = experiments(datasets)
    narrowed = [dataset for each in planned for dataset in each.datasets if dataset not in datasets]

    steps = sum(len(validator.splits(dataset)) for dataset in (*datasets, *one_sided)) + len(narrowed) + 1
    sites = len(subjects_by_site(used))
    steps += permutations + (sites if sites > 1 else 0)
    done = count(1)

    def tick() -> None:
        tell(next(done) / steps)

    panels, validations = {}, {}
    for dataset in datasets:
        panels[dataset], validations[dataset] = validator.fit_panel(dataset, tick)
    one_side = {}
    for dataset in one_sided:
        one_side[dataset], validations[dataset] = validator.fit_panel(dataset, tick)
    for dataset in narrowed:
        validations[dataset] = validator.validate(dataset, leave_one_out_up_to=OUTER_FOLDS)
        tick()
    report = build_report(
        Run(
            recipe=recipe,
            groups=groups,
            seed=seed,
            calibrated=validator.calibrates,
            cases=used,
            panels=panels,
            one_sided=one_sided,
            experiments=planned,
            validations=validations,
            omitted=omitted,
            left_out=left_out,
            duplicates=duplicates,
        )
    )
    report["leave_one_site_out"] = leave_one_site_out(validator, datasets, used, negative, tick)
    report["permutation"] = permutation_test(
        validator, datasets, observed_auc=report["auc"], count=permutations, tick=tick
    )
    model = Model(
        recipe=recipe,
        positive=positive,
        negative=negative,
        feature_version=SHARED_VERSION,
        family_versions=current_versions(families_in(panels.values())),
        simulated=report["simulated"],
        report=report,
        equipment=Equipment.fit(used, {column.slot.kind for dataset in datasets for column in dataset.columns}),
        _panels=tuple(panels.values()),
        _one_side=tuple(one_side.values()),
    )
    report["other_groups"] = other_groups(model, ordered)
    tick()
    return model


def check_options(*, recipe: str, positive: str, seed: int, permutations: int, negative: str = CONTROL) -> None:
    """For callers that would refuse before a long analysis, not after it."""
    if recipe not in RECIPES:
        raise InputError(f"There is no recipe '{recipe}'; choose one of {', '.join(RECIPES)}.")
    if seed < 0:
        raise InputError(f"The seed is {seed}; give a whole number from 0 up.")
    if not 0 <= permutations <= MAX_PERMUTATIONS:
        raise InputError(f"{permutations} permutations were asked for; give a number from 0 to {MAX_PERMUTATIONS}.")
    if positive == CONTROL:
        raise InputError(f"The positive group cannot be '{CONTROL}'; name the patients' group, such as 'pd'.")
    if positive == negative:
        raise InputError(f"The group '{positive}' cannot be told from itself; name another to compare it with.")


def _settled(cases: Sequence[Case], recipe: str, groups: Groups, tasks: list[Task]) -> tuple[str, list[Task]]:
    """The recipe that `auto` stands for, and an examination's tasks where none are named."""
    if tasks:
        return recipe_for(recipe, tasks, groups.negative), tasks
    held = tasks_with_subjects(cases, RECIPES[recipe], groups)
    chosen = recipe_for(recipe, held, groups.negative)
    if RECIPES[chosen].examination and held and (joined := commonly_joined(cases, held, groups)):
        return chosen, joined
    return recipe, []


def _without_twins(
    cases: Sequence[Case], recipe: Recipe, groups: Groups, tasks: Sequence[Task]
) -> tuple[list[Dataset], dict[str, Refusal], list[list[Case]]]:
    """Every copy of a signal that two subjects share is left out, as nothing tells whose it is."""
    refused = screen(cases, groups, tasks or recipe.tasks, recipe.versions)
    usable = [case for case in cases if case.id not in refused]
    duplicates = [[usable[position] for position in each] for each in twins(usable)]
    copies = {case.id: DUPLICATE for each in duplicates for case in each}
    try:
        datasets, left_out = assemble([case for case in cases if case.id not in copies], recipe, groups, tasks)
    except InputError as error:
        if not copies:
            raise
        why = f"{len(copies)} recordings were left out, as the same signal is filed under more than one subject."
        raise InputError(f"{why} {error}") from error
    return datasets, left_out | copies, duplicates


def _one_sided(datasets: Sequence[Dataset], used: Sequence[Case], recipe: Recipe, groups: Groups) -> list[Dataset]:
    """For an examination that compares the sides, its tasks again with one side of each subject."""
    if not any(column.between_sides for dataset in datasets for column in dataset.columns):
        return []
    try:
        return assemble(alternate_sides(used), recipe, groups, [task for each in datasets for task in each.tasks])[0]
    except InputError:  # Too few are left. The model then withholds a score of one side.
        return []


def known_tasks(names: Iterable[Task | str]) -> list[Task]:
    wanted = set(names)
    if unknown := wanted - set(Task):
        raise InputError(f"There is no task '{min(unknown)}'; choose from {', '.join(Task)}.")
    return [task for task in Task if task in wanted]
