import sys
from argparse import ArgumentParser, Namespace
from collections import Counter
from contextlib import nullcontext
from dataclasses import asdict
from pathlib import Path
from zipfile import is_zipfile

from django.core.management import call_command
from django.db import connection
from tqdm import tqdm

from analysis.errors import InputError
from analysis.io.containers.archive import is_archive
from analysis.io.input_file import InputFile
from emgweb.cli.options import add_json, print_json
from emgweb.imports.models import DateOrder
from emgweb.imports.plan import Plan
from emgweb.imports.running import carry_out
from emgweb.imports.tables import ImportFiles, Options, planned
from emgweb.jobs.models import Status
from emgweb.recordings.models import Analysis
from emgweb.scoring.motor_index import fit_first_indices
from emgweb.service.waiting import wait_for_jobs
from emgweb.service.workers import workers_at_hand
from emgweb.studies.models import Study


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "manifest", type=Path, nargs="?", metavar="MANIFEST", help="or an EMG-BIDS data set, as a folder or a ZIP"
    )
    parser.add_argument("--study", required=True, help="its name; it is created if there is none")
    parser.add_argument("--recordings", type=Path, metavar="PATH", help="a ZIP or folder with the manifest's files")
    parser.add_argument("--subjects", type=Path, metavar="TABLE", help="a subject list, as CSV or XLSX")
    parser.add_argument("--doses", type=Path, metavar="TABLE", help="a dose list, as CSV or XLSX")
    parser.add_argument("--date-order", choices=DateOrder.values, help="for dates such as 03/04/2025")
    parser.add_argument("--time-zone", metavar="ZONE", help="of the sites that the import creates, such as Europe/Rome")
    parser.add_argument("--dry-run", action="store_true", help="list the problems and what would be added, and stop")
    add_json(parser)


def run(options: Namespace) -> None:
    given = _given_files(options)
    day_first = options.date_order and options.date_order == DateOrder.DAY_FIRST
    settled = Options(day_first=day_first, time_zone=options.time_zone or "")
    if options.dry_run and not connection.introspection.table_names():
        call_command("migrate", verbosity=0)  # As starting the workers would.
    with nullcontext() if options.dry_run else workers_at_hand():
        study = Study.objects.filter(name=options.study).first() or Study(name=options.study)
        with planned(given, study=study, by=None, options=settled) as plan:
            if options.dry_run:
                _print_plan(plan, as_json=options.json)
            else:
                _import(plan, study, as_json=options.json)


def _given_files(options: Namespace) -> ImportFiles:
    manifest, recordings = options.manifest, options.recordings
    if (
        manifest
        and not recordings
        and (manifest.is_dir() or (is_zipfile(manifest) and is_archive(InputFile.open(manifest))))
    ):
        manifest, recordings = None, manifest
    if not (manifest or recordings or options.subjects or options.doses):
        raise InputError("There is nothing to import. Give a manifest, a data set, --subjects or --doses.")
    return ImportFiles(manifest=manifest, recordings=recordings, subjects=options.subjects, doses=options.doses)


def _print_plan(plan: Plan, *, as_json: bool) -> None:
    if as_json:
        found = {"problems": plan.problems, "warnings": plan.warnings}
        print_json({"counts": plan.counts} | {name: [asdict(one) for one in each] for name, each in found.items()})
    else:
        for each in (*plan.problems, *plan.warnings):
            print(each)
        print("Dry run:", ", ".join(f"{n} {name.replace('_', ' ')}" for name, n in plan.counts.items()) + ".")
    if plan.problems:
        raise InputError(f"Mend the problems listed ({len(plan.problems)}) before importing.")


def _import(plan: Plan, study: Study, *, as_json: bool) -> None:
    if more := len(plan.problems[1:]):
        raise InputError(f"{plan.problems[0]} --dry-run lists this and {more} more.")
    for warning in plan.warnings:
        print(warning, file=sys.stderr)
    counts = plan.counts
    with tqdm(desc="Uploading", total=1, disable=None, bar_format="{l_bar}{bar}| {elapsed}") as bar:
        uploads = carry_out(plan, study=study, by=None, progress=lambda done: bar.update(done - bar.n))
        bar.update(1 - bar.n)
    analyses = Analysis.objects.filter(current_for__in=[upload.recording for upload in uploads]).defer("results")
    wait_for_jobs(analyses, "Analysing")

    bases = fit_first_indices(study)
    ended = {analysis.recording_id: analysis for analysis in analyses}
    ended |= {
        each.recording.pk: last
        for each in uploads
        if each.recording.split_at and (last := each.recording.last_analysis)
    }
    for row, upload in zip(plan.uploads, uploads, strict=True):
        analysis = ended[upload.recording.pk]
        if as_json:
            outcome = {"status": analysis.status, "message": analysis.message, "duplicate": upload.duplicate}
            print_json({"file": row.name, "id": str(upload.recording.pk)} | outcome)
        elif analysis.status != Status.DONE:
            print(f"{row.place}, {Path(row.name).name}: {analysis.message}", file=sys.stderr)
    if not as_json:
        outcomes = ", ".join(f"{n} {status}" for status, n in Counter(each.status for each in ended.values()).items())
        if uploads:
            print(
                f"{sum(not upload.duplicate for upload in uploads)} of {len(uploads)} recordings are new; {outcomes}."
            )
        print(f"Added {counts['subjects']} subjects, {counts['sessions']} sessions and {counts['doses']} doses.")
        for basis in bases:
            print(f"{basis} is fitted on {basis.fitted['n_visits']} visits of {basis.get_task_display()}, and active.")
