"""A model's report, and that of its test on other subjects, as text."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from emgweb.cli.options import print_table

Printed = Mapping[str, Any]
"""A report or a part of one, with what the command adds."""

_FIGURES = ("auc", "sensitivity", "specificity", "balanced_accuracy", "brier")
_LISTED = 10


def print_report(report: Printed) -> None:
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
    rows += [
        (f"{each['choice']} (optimistic)", each) for each in (report["best_of_search"] or {}).get("candidates", ())
    ]
    _print_figures(rows)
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
    left_out = [(each["id"], each["message"]) for each in report["left_out"]]
    left_out += [(f"test subject {each['subject']}", each["message"]) for each in (test["left_out"] if test else [])]
    print()
    print_remarks(report["warnings"], left_out)


def print_test(test: Printed) -> None:
    print(test["verdict"]["message"], end="\n\n")
    print(
        f"{test['subjects']['positive']} {test['positive']} and {test['subjects']['control']} {test['negative']} "
        f"subjects{', simulated' * test['simulated']}. In brackets, 95% intervals."
    )
    rows = [("These subjects", test), ("The model's own report", test["claimed"])]
    rows += [("Those who get a score", test["scored_only"]), ("Those who get no caution", test["without_caution"])]
    rows += [(f"{by.title()} {each[by]}", each) for by in ("site", "sex") for each in test[f"by_{by}"]]
    _print_figures(rows)
    print()
    print_remarks(test["warnings"], [(f"subject {each['subject']}", each["message"]) for each in test["left_out"]])


def _print_figures(rows: Iterable[tuple[str, Printed | None]]) -> None:
    header = ("", "AUC", "Sensitivity", "Specificity", "Balanced accuracy", "Brier")
    print_table([header, *((label, *(_figure(row, name) for name in _FIGURES)) for label, row in rows if row)])


def print_remarks(warnings: Iterable[Printed], left_out: Sequence[tuple[str, str]]) -> None:
    for warning in warnings:
        print(f"Warning: {warning['message']}")
    for name, message in left_out[:_LISTED]:
        print(f"Left out {name}: {message}")
    if len(left_out) > _LISTED:
        print(f"--json lists the {len(left_out) - _LISTED} others.")


def _figure(row: Printed, name: str) -> str | None:
    if row.get(name) is None:
        return None
    interval = row.get(f"{name}_ci")
    return f"{row[name]:.2f}" + (f" ({interval[0]:.2f}-{interval[1]:.2f})" if interval else "")
