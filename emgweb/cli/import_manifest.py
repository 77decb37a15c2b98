import sys
from argparse import ArgumentParser, Namespace
from collections import Counter

from tqdm import tqdm

from emgweb.cli.manifests import add_manifest, read_rows
from emgweb.cli.options import add_json, print_json
from emgweb.jobs.models import Status
from emgweb.recordings.importing import import_rows
from emgweb.recordings.models import Analysis
from emgweb.scoring.motor_index import fit_first_indices
from emgweb.service.waiting import wait_for_jobs
from emgweb.service.workers import workers_at_hand
from emgweb.studies.editing import save_record
from emgweb.studies.models import Study


def add_arguments(parser: ArgumentParser) -> None:
    add_manifest(parser)
    parser.add_argument("--study", required=True, help="its name; it is created if there is none")
    parser.add_argument("--time-zone", metavar="ZONE", help="of the sites that the import creates, such as Europe/Rome")
    add_json(parser)


def run(options: Namespace) -> None:
    rows = read_rows(options.manifest, options)
    with workers_at_hand():
        study = Study.objects.filter(name=options.study).first() or save_record(Study(name=options.study), by=None)
        pending = import_rows(rows, study=study, time_zone=options.time_zone, by=None)
        uploads = list(tqdm(pending, "Uploading", len(rows), disable=None))
        analyses = Analysis.objects.filter(current_for__in=[upload.recording for upload in uploads]).defer("results")
        wait_for_jobs(analyses, "Analysing")

    bases = fit_first_indices(study)
    ended = {analysis.recording_id: analysis for analysis in analyses}
    for row, upload in zip(rows, uploads, strict=True):
        analysis = ended[upload.recording.pk]
        if options.json:
            outcome = {"status": analysis.status, "message": analysis.message, "duplicate": upload.duplicate}
            print_json({"file": str(row.file), "id": str(upload.recording.pk)} | outcome)
        elif analysis.status != Status.DONE:
            print(f"Line {row.line}, {row.file.name}: {analysis.message}", file=sys.stderr)
    if not options.json:
        counts = ", ".join(f"{n} {status}" for status, n in Counter(each.status for each in ended.values()).items())
        print(f"{sum(not upload.duplicate for upload in uploads)} of {len(rows)} recordings are new; {counts}.")
        for basis in bases:
            print(f"{basis} is fitted on {basis.fitted['n_visits']} visits of {basis.get_task_display()}, and active.")
