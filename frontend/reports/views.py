from uuid import UUID

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from emgweb.studies.models import Session
from frontend.parts.page import find, url_of


def report(request: HttpRequest, pk: UUID) -> HttpResponse:
    return redirect(url_of(find(request, Session, pk)))
