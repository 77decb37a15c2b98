from uuid import UUID

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_POST, require_safe

from emgweb.accounts.invitations import open_invitations
from emgweb.accounts.memberships import managed_memberships
from emgweb.recordings.models import Recording
from emgweb.reports.checklist import checklist
from emgweb.studies.access import Right, visible
from emgweb.studies.models import TASK_CHOICES, OwnTask, Role, Site, Study
from emgweb.workflows.removal import remove_own_task
from frontend.parts.forms import RecordForm, objections_as_messages
from frontend.parts.listing import ListColumn, Listing, number_of
from frontend.parts.page import find, page
from frontend.setup.forms import NewStudyForm, OwnTaskForm, SiteForm, StudyForm

TAB = "study-settings"
_SITES = (ListColumn("Site", "name", searched=True), ListColumn("Time zone", "time_zone", searched=True))
_OWN_TASKS = (
    ListColumn("Task", "name", searched=True),
    ListColumn("Based on", "base", searched=True, labels=TASK_CHOICES),
    ListColumn("Recordings", "n_recordings", numeric=True),
    ListColumn("Actions", numeric=True),
)
_PLACE = (
    ListColumn("Role", "role", searched=True, labels=Role.choices),
    ListColumn("Site", "site__name", searched=True),
)
_MEMBERS = (ListColumn("User", "user__username", searched=True), *_PLACE, ListColumn("Ends", "ends_at"))
_INVITATIONS = (
    ListColumn("For", "invitee", searched=True),
    *_PLACE,
    ListColumn("Link expires", "expires_at"),
    ListColumn("Actions", numeric=True),
)


@require_safe
def index(request: HttpRequest, pk: UUID) -> HttpResponse:
    study, user = find(request, Study, pk, Right.MANAGE), request.user
    own_tasks = visible(OwnTask, user).filter(study=study)
    own_tasks = own_tasks.annotate(n_recordings=number_of(Recording.objects.all(), by="own_task"))
    return page(
        request,
        "setup/index.html",
        within=study,
        tab=TAB,
        now=timezone.now(),
        protocol=checklist(study, []),
        own_tasks=Listing(request, "tasks", own_tasks, _OWN_TASKS, "name"),
        sites=Listing(request, "sites", visible(Site, user).filter(study=study), _SITES, "name"),
        members=Listing(request, "members", managed_memberships(user).filter(study=study), _MEMBERS, "user__username"),
        invitations=Listing(
            request, "invitations", open_invitations(user).filter(study=study), _INVITATIONS, "invitee"
        ),
    )


def add_study(request: HttpRequest) -> HttpResponse:
    if not request.user.is_superuser:
        raise PermissionDenied("Only an administrator can create a study.")
    form = NewStudyForm(request)
    if study := form.submit():
        messages.success(request, f"Created {study}. Add its sites, then invite its members.")
        if form.offer and form.cleaned_data["reference_model"] and not form.offer.suits(study):
            messages.warning(request, "The reference model scores the wrist examination, which the protocol lacks.")
        return redirect(TAB, study.pk)
    return render(request, "parts/form_page.html", {"form": form, "title": "New study", "back": reverse("home")})


def edit_study(request: HttpRequest, pk: UUID) -> HttpResponse:
    study = find(request, Study, pk, Right.MANAGE)
    return _edit(request, StudyForm(request, study), study, "Edit the study")


def add_site(request: HttpRequest, pk: UUID) -> HttpResponse:
    study = find(request, Study, pk, Right.MANAGE)
    return _edit(request, SiteForm(request, Site(study=study)), study, "Add a site")


def edit_site(request: HttpRequest, pk: UUID) -> HttpResponse:
    site = find(request, Site, pk, Right.MANAGE)
    return _edit(request, SiteForm(request, site), site.study, f"Edit {site}")


def add_own_task(request: HttpRequest, pk: UUID) -> HttpResponse:
    study = find(request, Study, pk, Right.MANAGE)
    return _edit(request, OwnTaskForm(request, OwnTask(study=study)), study, "Add a task")


def edit_own_task(request: HttpRequest, pk: UUID) -> HttpResponse:
    task = find(request, OwnTask, pk, Right.MANAGE)
    return _edit(request, OwnTaskForm(request, task), task.study, f"Edit {task}")


@require_POST
def delete_own_task(request: HttpRequest, pk: UUID) -> HttpResponse:
    task = find(request, OwnTask, pk, Right.MANAGE)
    with objections_as_messages(request):
        remove_own_task(task, by=request.user)
        messages.success(request, f"Deleted {task}.")
    return redirect(TAB, task.study_id)


def settings_page(request: HttpRequest, template: str, study: Study, **context: object) -> HttpResponse:
    """A page under the Settings tab, with the way back to it."""
    return page(request, template, within=study, tab=TAB, back=reverse(TAB, args=[study.pk]), **context)


def _edit(request: HttpRequest, form: RecordForm, study: Study, title: str) -> HttpResponse:
    if record := form.submit():
        messages.success(request, f"Saved {record}.")
        return redirect(TAB, study.pk)
    return settings_page(request, "parts/form_page.html", study, form=form, title=title)
