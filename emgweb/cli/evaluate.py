from argparse import ArgumentParser, Namespace
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from tqdm import tqdm

from analysis.errors import InputError
from analysis.io import ManifestRow
from analysis.scoring import Case, Model, train
from analysis.scoring.cohort.cases import CONTROL, Groups
from analysis.scoring.evaluation.external import external_test
from analysis.scoring.model.sharing import shareable, why_not_shareable
from analysis.scoring.recipes import RECIPES
from analysis.scoring.training import check_options
from emgweb.cli import rating
from emgweb.cli.manifests import add_manifest, analysed_cases, cores, read_rows, visits_of
from emgweb.cli.model_files import add_model, model_named, require_writable
from emgweb.cli.options import TASKS, add_json, print_json
from emgweb.cli.reports import print_report, print_test

_FOR_TRAINING_ONLY: dict[str, object] = {"recipe": "auto", "task": [], "test": None, "save": None, "permutations": 0}
"""Options, with their defaults."""


def add_arguments(parser: ArgumentParser) -> None:
    add_manifest(parser)
    parser.add_argument("--positive", type=str.lower, metavar="GROUP", help="the patients: pd, or the model's group")
    parser.add_argument("--negative", type=str.lower, metavar="GROUP", help="the comparator: control, or the model's")
    parser.add_argument("--recipe", default="auto", choices=RECIPES)
    parser.add_argument("--task", action="append", default=[], choices=TASKS, help="repeat it to combine tasks")
    parser.add_argument("--test", type=Path, metavar="MANIFEST", help="other subjects, to test the finished model on")
    parser.add_argument("--permutations", type=int, default=0, metavar="N", help="validate N times on shuffled groups")
    parser.add_argument("--save", type=Path, metavar="FILE", help="write the fitted model, for `score` or an upload")
    parser.add_argument("--seed", type=int, default=0)
    add_model(parser, "train nothing, and test this model unchanged", required=False)
    rating.add_arguments(parser)
    add_json(parser)


def run(options: Namespace) -> None:
    if options.also and not options.target:
        raise InputError("--also goes with --target; leave it out.")
    model = model_named(options.model) if options.model and not options.target else None
    usual = model.groups if model else Groups("pd")
    options.positive, options.negative = options.positive or usual.positive, options.negative or usual.negative
    if options.target:
        rating.run(options)
    elif model:
        _test(model, options)
    else:
        _train(options)


def _test(model: Model, options: Namespace) -> None:
    if given := [name for name, default in _FOR_TRAINING_ONLY.items() if getattr(options, name) != default]:
        raise InputError(f"--{given[0]} is for training, and does not go with --model; leave it out.")
    groups = Groups(options.positive, options.negative)
    check_options(recipe=model.recipe, **groups._asdict(), seed=options.seed, permutations=0)
    rows, notices = _rows(options.manifest, options)
    test = external_test(model, analysed_cases(rows, manifest=options.manifest), seed=options.seed, groups=groups)
    if not model.subjects:
        unknown = (
            "The model's file does not tell whom it learned from. If they are among these, the figures are too high."
        )
        notices.append({"code": "overlap_unknown", "message": unknown})
    test["warnings"] += notices
    (print_json if options.json else print_test)(test)


def _train(options: Namespace) -> None:
    settings = {name: getattr(options, name) for name in ("recipe", "positive", "negative", "seed", "permutations")}
    check_options(**settings)
    if options.save:
        require_writable(options.save)
    rows, passed_over = _rows(options.manifest, options)
    test_rows, also_passed_over = _rows(options.test, options) if options.test else ([], [])
    # Named together, so that a code means the same subject in both manifests.
    subjects = [subject for subject, _ in visits_of(rows + test_rows)]
    cases = _cases(rows, subjects[: len(rows)], options.manifest)
    test_cases = _cases(test_rows, subjects[len(rows) :], options.test)

    with tqdm(desc="Training", total=100, disable=None, leave=False) as bar:
        model = train(
            cases,
            tasks=options.task,
            threads=cores(),
            progress=lambda done: bar.update(int(100 * done) - bar.n),
            **settings,
        )
    report: dict[str, Any] = dict(model.report)
    report["warnings"] = [*report["warnings"], *passed_over, *also_passed_over]
    if options.save:
        report["warnings"] += _save(model, options.save)
    if options.test:
        report["test"] = external_test(model, test_cases, training=cases, seed=options.seed)
        report["warnings"] += [each for each in report["test"]["warnings"] if each not in report["warnings"]]
    (print_json if options.json else print_report)(report)


def _save(model: Model, path: Path) -> list[dict[str, str]]:
    """In the form that may be shared, where the recipe allows. Else whole, with a warning."""
    why = why_not_shareable(model)
    path.write_bytes((model if why else shareable(model)).to_bytes())
    message = f"{path.name} holds the subjects' codes and features, so keep it with the study's data. {why}"
    return [{"code": "holds_subjects", "message": message}] if why else []


def _rows(manifest: Path, options: Namespace) -> tuple[list[ManifestRow], list[dict[str, str]]]:
    """Those of the wanted groups and tasks, and a warning of other groups, one of which may be a misspelling."""
    listed = [row for row in read_rows(manifest, options) if not options.task or row.task in options.task]
    groups = sorted({row.group for row in listed})
    if not listed:
        raise InputError(f"{manifest.name} lists no recording of {' or '.join(options.task)}; choose another --task.")
    wanted = {
        options.negative: f"{'add controls, or ' * (options.negative == CONTROL)}name the comparator with --negative",
        options.positive: "name the patients' group with --positive",
    }
    for group, advice in wanted.items():
        if group not in groups:
            raise InputError(f"{manifest.name} has no group '{group}', only {', '.join(groups)}; {advice}.")
    others = Counter(row.group for row in listed if row.group not in wanted)
    counts = ", ".join(f"{count} of '{group}'" for group, count in others.items())
    warning = {"code": "other_groups", "message": f"{manifest.name}: rows of other groups are passed over ({counts})."}
    return [row for row in listed if row.group not in others], [warning] if others else []


def _cases(rows: Sequence[ManifestRow], subjects: Sequence[str], manifest: Path) -> list[Case]:
    cases = analysed_cases(rows, manifest=manifest) if rows else []
    return [replace(case, subject=subject) for case, subject in zip(cases, subjects, strict=True)]
