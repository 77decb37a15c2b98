from argparse import ArgumentParser, Namespace
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from tqdm import tqdm

from analysis.errors import InputError
from analysis.io import ManifestRow
from analysis.scoring import Case, Model, train
from analysis.scoring.cohort.cases import CONTROL
from analysis.scoring.evaluation.external import external_test
from analysis.scoring.model.sharing import shareable, why_not_shareable
from analysis.scoring.recipes import RECIPES
from analysis.scoring.training import check_options
from emgweb.cli.manifests import add_manifest, analysed_cases, cores, read_rows, visits_of
from emgweb.cli.model_files import require_writable
from emgweb.cli.options import TASKS, add_json, print_json, print_table

Printed = Mapping[str, Any]
"""A report or a part of one, with what this command adds."""

_FIGURES = ("auc", "sensitivity", "specificity", "balanced_accuracy", "brier")
_LISTED = 10


def add_arguments(parser: ArgumentParser) -> None:
    add_manifest(parser)
    parser.add_argument("--positive", default="pd", type=str.lower, metavar="GROUP", help="default: %(default)s")
    parser.add_argument("--negative", default=CONTROL, type=str.lower, metavar="GROUP", help="default: %(default)s")
    parser.add_argument("--recipe", default="auto", choices=RECIPES)
    parser.add_argument("--task", action="append", default=[], choices=TASKS, help="repeat it to combine tasks")
    parser.add_argument("--test", type=Path, metavar="MANIFEST", help="other subjects, to test the finished model on")
    parser.add_argument("--permutations", type=int, default=0, metavar="N", help="validate N times on shuffled groups")
    parser.add_argument("--save", type=Path, metavar="FILE", help="write the fitted model, for `score` or an upload")
    parser.add_argument("--seed", type=int, default=0)
    add_json(parser)


def run(options: Namespace) -> None:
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
        report["warnings"] = report["warnings"] + _test_warnings(report["test"])
    if options.json:
        print_json(report)
    else:
        _print_report(report)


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


def _test_warnings(test: Printed) -> list[dict[str, str]]:
    seen = sum(each["code"] == "in_training" for each in test["left_out"])
    found = [
        ("test_overlap", seen, "are in the training cohort too, and were left out of the test"),
        ("test_left_out", len(test["left_out"]) - seen, "have no usable recording, and were left out of the test"),
        ("test_withheld", test["withheld_subjects"], "would get no score, but are ranked in the test's figures"),
    ]
    return [{"code": code, "message": f"{count} of the test subjects {what}."} for code, count, what in found if count]


def _print_report(report: Printed) -> None:
    print(
        f"{report['recipe']} on {', '.join(report['tasks'])}{', simulated' * report['simulated']}: "
        f"{report['subjects']['positive']} {report['positive']} and {report['subjects']['control']} "
        f"{report['negative']} subjects, {report['n_features']} features. In brackets, 95% intervals."
    )
    rows = [(report["validation"]["label"], report), ("Best of search (optimistic)", report["best_of_search"])]
    rows.append(("Leave one site out", report["leave_one_site_out"]))
    if test := report.get("test"):
        rows.append((f"Test, {test['subjects']['positive']} + {test['subjects']['control']} subjects", test))
    rows.append(("One side alone", report["one_side"]))
    rows += [(f"Sex {each['sex']}", each) for each in report["by_sex"]]
    rows += [
        (f"{each['label']} alone", each) for by in ("by_muscle", "by_task") for each in report[by] if report[by][1:]
    ]
    header = ("", "AUC", "Sensitivity", "Specificity", "Balanced accuracy", "Brier")
    print_table([header, *((label, *(_figure(row, name) for name in _FIGURES)) for label, row in rows if row)])
    for each in report["read_outs"]:
        print(f"{each['label']}: balanced accuracy {each['balanced_accuracy']:.2f}.")
    if shuffled := report["permutation"]:
        print(
            f"{shuffled['permutations']} shuffles: mean AUC {shuffled['mean_auc']:.2f}, p = {shuffled['p_value']:.3g}."
        )
    if features := report["features"][:5]:
        print()
        print_table(
            [("Feature", "Folds that chose it"), *((each["label"], f"{each['chosen']:.0%}") for each in features)]
        )
    print()
    for warning in report["warnings"]:
        print(f"Warning: {warning['message']}")
    left_out = [(each["id"], each["message"]) for each in report["left_out"]]
    left_out += [(f"test subject {each['subject']}", each["message"]) for each in (test["left_out"] if test else [])]
    for name, message in left_out[:_LISTED]:
        print(f"Left out {name}: {message}")
    if len(left_out) > _LISTED:
        print(f"--json lists the {len(left_out) - _LISTED} others.")


def _figure(row: Printed, name: str) -> str | None:
    if row.get(name) is None:
        return None
    interval = row.get(f"{name}_ci")
    return f"{row[name]:.2f}" + (f" ({interval[0]:.2f}-{interval[1]:.2f})" if interval else "")
