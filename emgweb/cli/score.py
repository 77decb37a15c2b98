from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from dataclasses import replace
from textwrap import fill

from analysis.scoring import Case, Model, Score
from analysis.scoring.cohort.cases import grouped
from analysis.scoring.model.limits import NEAR_CHANCE, as_cautions, cautions_of, other_disorders
from emgweb.cli.manifests import add_manifest, analysed_cases, read_rows
from emgweb.cli.model_files import add_model, model_named
from emgweb.cli.options import add_json, print_json

_WIDTH = 100
_MOST_SIGNS = 3


def add_arguments(parser: ArgumentParser) -> None:
    add_manifest(parser)
    add_model(parser, "the model to score with", required=True)
    add_json(parser)


def run(options: Namespace) -> None:
    model = model_named(options.model)
    cases = analysed_cases(read_rows(options.manifest, options, needs_group=False), manifest=options.manifest)
    visits = [(own, _score(model, own)) for own in grouped(cases, lambda case: (case.subject, case.session))]
    if options.json:
        subjects = [
            {"subject": own[0].subject, "session": own[0].session, "simulated": _is_simulated(own), **score.to_json()}
            for own, score in visits
        ]
        print_json({"model": _described(model), "subjects": subjects})
        return
    for own, score in visits:
        _print_visit(model, own, score)
    _print_model(model)


def _is_simulated(cases: Sequence[Case]) -> bool:
    return any(case.results.simulated for case in cases)


def _score(model: Model, cases: Sequence[Case]) -> Score:
    score = model.score(cases)
    simulated = None
    if score.probability is not None and model.simulated:
        simulated = "The model was trained on simulated recordings, so its score says nothing of a real person."
    return replace(
        score, cautions=as_cautions({"simulated": simulated}) + cautions_of(score, model.tasks, model.report)
    )


def _described(model: Model) -> dict[str, object]:
    figures = dict(model.report)
    return {
        "recipe": model.recipe,
        "positive": model.positive,
        "negative": model.negative,
        "simulated": model.simulated,
        "credit": model.credit and model.credit.to_json(),
        **{key: figures.get(key, []) for key in ("tasks", "subjects", "auc", "auc_ci", "other_groups", "warnings")},
    }


def _print_visit(model: Model, cases: Sequence[Case], score: Score) -> None:
    first = cases[0]
    name = first.subject + (f", visit {first.session}" if first.session else "") + " (simulated)" * _is_simulated(cases)
    if score.probability is None or score.interval is None:
        _say(f"{name}: withheld. {score.withheld}")
        return
    low, high = map(_percent, score.interval)
    figure = (
        f"{_percent(score.probability)} for {model.positive} against {model.negative} (95% interval {low} to {high})"
    )
    cautions = list(score.cautions)
    if near_chance := next((each for each in cautions if each.code == NEAR_CHANCE), None):
        cautions.remove(near_chance)
        _say(f"{name}: no evidence either way. {near_chance.message} It gives {figure}.")
    else:
        _say(f"{name}: {figure}")
        towards = "positive" if score.probability > score.prevalence else "control"
        signs = [reason.sign or reason.label for reason in score.reasons if reason.direction == towards]
        if signs:
            _say(f"Weighed most: {'; '.join(signs[:_MOST_SIGNS])}.", indent=2)
    for caution in cautions:
        _say(f"Caution: {caution.message}", indent=2)
    for each in score.passed_over:
        _say(f"Passed over {each.id}: {each.message}", indent=2)


def _print_model(model: Model) -> None:
    report, (low, high) = model.report, model.report["auc_ci"]
    print()
    _say(
        f"The model's cross-validated AUC is {report['auc']:.2f} ({low:.2f} to {high:.2f}), in "
        f"{report['subjects']['positive']} {model.positive} and {report['subjects']['control']} {model.negative} "
        "subjects. Its probabilities assume that the two groups are equally common."
    )
    notes = [other_disorders(report), *(f"Warning: {each['message']}" for each in report["warnings"])]
    if credit := model.credit:
        notes += [" ".join(credit.limits), f"Data: {credit.source} Terms: {credit.terms}"]
    for note in filter(None, notes):
        _say(note)


def _percent(share: float) -> str:
    return "over 99%" if share > 0.99 else "under 1%" if share < 0.01 else f"{share:.0%}"


def _say(text: str, *, indent: int = 0) -> None:
    first, later = " " * indent, " " * (indent + 2)
    print(
        fill(
            text, _WIDTH, initial_indent=first, subsequent_indent=later, break_long_words=False, break_on_hyphens=False
        )
    )
