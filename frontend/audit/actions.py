"""Locking and unlocking a session, and withdrawing a subject."""

from uuid import UUID

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_http_methods, require_POST

from emgweb.recordings.models import Recording
from emgweb.studies.access import Right, visible
from emgweb.studies.locking import LOCK, LONGEST_REASON, lock_session, unlock_session
from emgweb.studies.models import Session, Subject
from emgweb.workflows.withdrawal import withdraw
from frontend.parts.forms import attempt, objections_as_messages, posted
from frontend.parts.page import find, page, url_of


class ReasonForm(forms.Form):
    reason = forms.CharField(max_length=LONGEST_REASON, help_text="It goes on the audit trail, with your name.")


class WithdrawalForm(forms.Form):
    confirmation = forms.CharField(label="To confirm, type the subject’s code")


@require_POST
def lock(request: HttpRequest, pk: UUID) -> HttpResponse:
    session = find(request, Session, pk, LOCK)
    with objections_as_messages(request):
        lock_session(session, by=request.user)
        messages.success(request, "The session is locked. Neither it nor its recordings can be changed.")
    return redirect(url_of(session))


@require_http_methods(["GET", "HEAD", "POST"])
def unlock(request: HttpRequest, pk: UUID) -> HttpResponse:
    session = find(request, Session, pk, LOCK)
    form, back = ReasonForm(posted(request)), url_of(session)
    if attempt(form, lambda: unlock_session(session, **form.cleaned_data, by=request.user)):
        messages.success(request, "The session is unlocked.")
        return redirect(back)
    title = "Unlock session"
    return page(request, "parts/form_page.html", within=session, tab="sessions", form=form, title=title, back=back)


@require_http_methods(["GET", "HEAD", "POST"])
def withdrawal(request: HttpRequest, pk: UUID) -> HttpResponse:
    subject = find(request, Subject, pk, Right.MANAGE)
    form = WithdrawalForm(posted(request))
    if attempt(form, lambda: withdraw(subject, **form.cleaned_data, by=request.user)):
        messages.success(request, "The subject is withdrawn, and their data are erased.")
        return redirect("subjects", subject.site.study_id)
    n_recordings = visible(Recording, request.user).filter(session__subject=subject, split_at=None).count()
    context = {"subject": subject, "form": form, "n_recordings": n_recordings}
    return page(request, "audit/withdraw.html", within=subject, tab="subjects", **context)
