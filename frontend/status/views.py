from collections.abc import Iterator

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from emgweb.operations.status import Standing, current_standing
from emgweb.recordings.models import Analysis
from emgweb.studies.access import visible


@require_safe
def status(request: HttpRequest) -> HttpResponse:
    if not request.user.is_superuser:
        raise PermissionDenied("Only an administrator can see the server’s status.")
    standing = current_standing()
    analyses = visible(Analysis, request.user).filter(pk__in=[failure.id for failure in standing.failures])
    recordings = dict(analyses.values_list("pk", "recording"))
    context = {
        "standing": standing,
        "problems": list(_problems(standing)),
        "failures": [(failure, recordings.get(failure.id)) for failure in standing.failures],
        "failure_count": sum(queue.recently_failed for queue in standing.queues),
    }
    return render(request, "status/index.html", context)


def _problems(standing: Standing) -> Iterator[str]:
    for queue in standing.queues:
        if not queue.workers:
            yield f"The {queue.name} queue has no worker. Start one; its jobs wait until then."
    if not standing.sweeper_alive:
        yield "The sweeper is not running. Start it; until then no lost or interrupted job is tried again."
    if not standing.broker_reachable:
        yield "The broker does not answer. Uploads are kept, and reach a worker once it is back."
    if standing.store_is_disk and not standing.disk:
        yield "The file store’s disk does not answer. Check that it is mounted."
    if standing.disk and standing.disk.low:
        yield "The file store’s disk is nearly full. Make room, or uploads will be refused."
    if any(worker.version != standing.versions["emgweb"] for worker in standing.workers):
        yield "A worker runs another version of emgweb than this page. Restart whichever is older."
