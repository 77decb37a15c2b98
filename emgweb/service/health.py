"""Whether the service can take requests."""

from django.contrib.auth.decorators import login_not_required
from django.db import Error
from django.http import HttpRequest, JsonResponse
from django.views.decorators.http import require_safe

from emgweb.studies.models import Study


@login_not_required
@require_safe
def healthz(request: HttpRequest) -> JsonResponse:
    """The broker is not asked: uploads are accepted without it."""
    try:
        Study.objects.exists()
    except Error:
        return JsonResponse({"status": "no database"}, status=503)
    return JsonResponse({"status": "ready"})
