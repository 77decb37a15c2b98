from argparse import ArgumentParser, Namespace
from collections import Counter

from django.db.models import QuerySet

from analysis.errors import InputError
from analysis.quality.codes import FINDING_LABELS
from analysis.scoring.cohort.cases import CONTROL
from analysis.scoring.recipes import RECIPES
from emgweb.cli.database import study_named
from emgweb.cli.options import TASKS, add_json, print_json
from emgweb.jobs.models import Status
from emgweb.recordings.models import Analysis
from emgweb.scoring.choosing import notices_of, other_warnings
from emgweb.scoring.models import Model
from emgweb.scoring.standing import in_words, standing_of
from emgweb.scoring.training import request_training
from emgweb.service.waiting import wait_for_jobs
from emgweb.service.workers import workers_at_hand
from emgweb.studies.access import R
from emgweb.studies.models import MedicationState, Subject


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--study", required=True, help="its name or id")
    parser.add_argument(
        "--task",
        action="append",
        default=[],
        choices=TASKS,
        help="repeat it to combine tasks; left out, the study's only task or its examination",
    )
    parser.add_argument("--recipe", default="auto", choices=RECIPES)
    parser.add_argument("--positive", default="pd", metavar="GROUP", help="the group whose likelihood it gives")
    parser.add_argument("--negative", default=CONTROL, metavar="GROUP", help="the group to tell it from")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--site", action="append", default=[], metavar="NAME", help="repeat it; all if left out")
    parser.add_argument("--medication-state", choices=MedicationState.values, help="of the positive group's sessions")
    parser.add_argument("--leave-out", action="append", default=[], metavar="CODE", help="a subject; repeat it")
    parser.add_argument(
        "--leave-out-finding",
        action="append",
        default=[],
        choices=FINDING_LABELS,
        metavar="CODE",
        help="the recordings with this quality finding, such as hum; repeat it",
    )
    parser.add_argument("--permutations", type=int, default=0, metavar="N", help="rounds of a permutation test")
    parser.add_argument("--activate", action="store_true", help="score the study's recordings with it")
    add_json(parser)


def run(options: Namespace) -> None:
    with workers_at_hand():
        study = study_named(options.study)
        wait_for_jobs(Analysis.objects.filter(current_for__session_site__study=study), "Analysing")
        subjects = Subject.objects.filter(site__study=study)
        model = request_training(
            study,
            by=None,
            tasks=options.task,
            recipe=options.recipe,
            positive=options.positive,
            negative=options.negative,
            excluded_findings=options.leave_out_finding,
            sites=[_only(study.sites.filter(name=name), f"site “{name}”") for name in options.site],
            medication_state=options.medication_state or "",
            excluded_subjects=[_only(subjects.filter(code=code), f"subject “{code}”") for code in options.leave_out],
            seed=options.seed,
            permutations=options.permutations,
            activate_when_trained=options.activate,
        )
        wait_for_jobs(Model.objects.filter(pk=model.pk), "Training")
        wait_for_jobs(model.activations.all(), "Scoring")

    model.refresh_from_db()
    if model.status != Status.DONE or model.report is None:
        raise InputError(model.message)
    if options.json:
        print_json(model.report | {"id": str(model.pk), "version": model.version, "active": model.active})
        return
    report = model.report
    for notice in notices_of(model):
        print(f"Warning: {notice.message}")
    print(f"{model} is {'active' if model.active else 'trained, and not active: --activate puts a model to use'}.")
    if replaced := standing_of(model).replaced:
        print(f"It replaces {in_words(replaced)}.")
    print(f"Cross-validated AUC {report['auc']:.2f} ({report['auc_ci'][0]:.2f} to {report['auc_ci'][1]:.2f})", end=", ")
    print(f"sensitivity {report['sensitivity']:.2f}, specificity {report['specificity']:.2f}")
    for warning in other_warnings(model):
        print(f"Warning: {warning['message']}")
    for why, count in Counter(each["message"] for each in report["left_out"]).most_common():
        print(f"Left out: {count} of {report['cohort_recordings']} recordings. {why}")


def _only(rows: QuerySet[R], what: str) -> R:
    if len(rows) > 1:
        raise InputError(f"Several sites have a {what}. Choose the cohort on the Models page.")
    if not rows:
        raise InputError(f"The study has no {what}. Check the spelling.")
    return rows[0]
