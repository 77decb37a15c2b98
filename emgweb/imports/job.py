"""An import in a worker's hands. The real run plans afresh, since the study may have changed since the dry one."""

from contextlib import ExitStack
from dataclasses import asdict
from functools import partial

from django.core.exceptions import PermissionDenied, ValidationError

from analysis.errors import InputError
from emgweb.base.storage import local_path
from emgweb.imports.models import DateOrder, Import
from emgweb.imports.running import carry_out
from emgweb.imports.staging import delete_on_commit
from emgweb.imports.tables import ImportFiles, Options, planned
from emgweb.jobs.life_cycle import finishing, report_progress
from emgweb.jobs.models import Status


def work(job: Import) -> None:
    try:
        _work(job)
    except PermissionDenied:
        raise InputError("Your role no longer allows this import. Ask the study's manager.") from None
    except ValidationError:
        # Its own words may name a subject, and a job's message outlives a withdrawal.
        raise InputError("The study changed while this ran. Check it again: nothing is added twice.") from None


def _work(job: Import) -> None:
    day_first = job.date_order == DateOrder.DAY_FIRST if job.date_order else None
    options = Options(day_first=day_first, time_zone=job.time_zone)
    with ExitStack() as stack:
        given = ImportFiles(**{name: stack.enter_context(local_path(file)) for name, file in job.staged.items()})
        plan = stack.enter_context(planned(given, study=job.study, by=job.started_by, options=options))
        if job.confirmed_at and not plan.problems:
            # Its counts stay the dry run's: after a crash, this plan holds only the rest.
            carry_out(plan, study=job.study, by=job.started_by, about=job, progress=partial(report_progress, job))
            names = job.forget_files()
            with finishing(job):
                delete_on_commit(names)
            return
    job.confirmed_at, job.counts = None, plan.counts
    job.new_sites = [{"name": site.name, "time_zone": site.time_zone} for site in plan.new_sites]
    job.problems, job.warnings = ([asdict(each) for each in found] for found in (plan.problems, plan.warnings))
    with finishing(job, Status.NEEDS_INPUT):
        pass
