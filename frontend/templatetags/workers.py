from typing import Any

from django import template

from emgweb.celery import ANALYSIS_QUEUE
from emgweb.operations.heartbeats import has_worker

register = template.Library()


@register.filter
def lacks_worker(request: Any) -> bool:
    """Whether nothing would analyse an upload. One query, however often a page asks."""
    if not hasattr(request, "lacks_worker"):
        request.lacks_worker = not has_worker(ANALYSIS_QUEUE)
    return request.lacks_worker
