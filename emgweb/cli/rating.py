"""`emgweb evaluate --target`: a rating, in place of the group, as what the recordings are to predict."""

from argparse import ArgumentParser, Namespace
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from tqdm import tqdm

from analysis.errors import InputError
from analysis.io import ManifestRow
from analysis.scoring.cohort.cases import CONTROL
from analysis.scoring.rating import SCALES, Scale, Visit, evaluate_rating
from analysis.scoring.rating.wording import figure
from analysis.scoring.training import check_options
from emgweb.cli.manifests import analysed_cases, read_rows, row_error, visits_of
from emgweb.cli.options import print_json, print_table
from emgweb.cli.reports import print_remarks

_FOR_GROUPS_ONLY = {"recipe": "auto", "negative": CONTROL, "test": None, "save": None, "model": None}
"""The command's other options, with their defaults."""


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--target", choices=SCALES, help="predict this rating in the group --positive")
    parser.add_argument(
        "--also",
        action="append",
        default=[],
        type=str.lower,
        metavar="GROUP",
        help="with --target, a further group whose rating is predicted",
    )


def run(options: Namespace) -> None:
    if given := [name for name, default in _FOR_GROUPS_ONLY.items() if getattr(options, name, default) != default]:
        raise InputError(f"--{given[0]} is for telling groups apart, and does not go with --target; leave it out.")
    draws = {"seed": options.seed, "permutations": options.permutations}
    check_options(recipe="auto", positive=options.positive, **draws)
    scale, groups, manifest = SCALES[options.target], [options.positive, *options.also], options.manifest
    listed = read_rows(manifest, options)
    if absent := set(groups) - {row.group for row in listed}:
        held = ", ".join(sorted({row.group for row in listed}))
        raise InputError(f"{manifest.name} has no group '{min(absent)}', only {held}; check --positive and --also.")
    # Named among all rows, as a visit's rating may stand on the row of a task that is not used.
    rows = [(row, visit) for row, visit in zip(listed, visits_of(listed), strict=True) if row.group in groups]
    ratings = _ratings(rows, scale, manifest)
    rows = [(row, visit) for row, visit in rows if not options.task or row.task in options.task]
    if not rows:
        raise InputError(f"{manifest.name} lists no recording of {' or '.join(options.task)}; choose another --task.")
    cases = analysed_cases([row for row, _ in rows], manifest=manifest)
    with tqdm(desc="Validating", total=100, disable=None, leave=False) as bar:
        report = evaluate_rating(
            [replace(case, subject=subject) for case, (_, (subject, _)) in zip(cases, rows, strict=True)],
            ratings,
            scale=scale,
            groups=groups,
            tasks=options.task,
            progress=lambda done: bar.update(int(100 * done) - bar.n),
            **draws,
        )
    (print_json if options.json else _print_report)(report)


def _ratings(rows: Sequence[tuple[ManifestRow, Visit]], scale: Scale, manifest: Path) -> dict[Visit, float]:
    """Any one of a visit's rows may give it."""
    firsts: dict[Visit, ManifestRow] = {}
    for row, visit in rows:
        if (rating := getattr(row, scale.key)) is not None:
            first = firsts.setdefault(visit, row)
            if rating != (earlier := getattr(first, scale.key)):
                raise row_error(
                    manifest,
                    row,
                    f"{scale.label} is {rating:g}, but {earlier:g} on line {first.line}, which is the same visit. "
                    "Correct one, or tell the visits apart in a column `session`.",
                )
    if not firsts:
        raise InputError(f"{manifest.name} gives no {scale.label} for these subjects; add a column `{scale.key}`.")
    return {visit: getattr(row, scale.key) for visit, row in firsts.items()}


def _print_report(report: Mapping[str, Any]) -> None:
    print(report["verdict"]["message"], end="\n\n")
    print(
        f"{report['label']} from {', '.join(report['tasks'])}{', simulated' * report['simulated']}: "
        f"{report['visits']} visits of {report['subjects']} {' and '.join(report['groups'])} subjects, "
        f"{report['n_features']} features. The ratings are {report['rating']['mean']:.1f} ± "
        f"{report['rating']['sd']:.1f} (mean ± SD). {report['validation']['label']}. In brackets, 95% intervals."
    )
    baselines = report["baselines"].values()
    errors = [(each["label"], figure(each, "mae"), figure(each, "rmse")) for each in baselines]
    print_table(
        [("Predicted from", "MAE", "RMSE"), ("The recordings", *(figure(report, e) for e in ("mae", "rmse"))), *errors]
    )
    print()
    paired = [
        (each["label"], *(figure(each, e) for e in ("mae_difference", "rmse_difference", "r2"))) for each in baselines
    ]
    print_table([("The recordings against", "Difference in MAE", "Difference in RMSE", "R²"), *paired])
    print(f"\nCorrelation of prediction and rating: {figure(report, 'correlation')}.")
    if shuffled := report["permutation"]:
        print(f"{shuffled['permutations']} shuffles: mean R² {shuffled['mean_r2']:.2f}, p = {shuffled['p_value']:.3g}.")
    print_remarks(report["warnings"], [(each["id"], each["message"]) for each in report["left_out"]])
