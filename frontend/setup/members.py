from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils import timezone
from django.views.decorators.http import require_POST

from emgweb.accounts import invitations, memberships, resets
from emgweb.accounts.models import Credential, Invitation, Link, Reset
from emgweb.accounts.second_factor import is_enrolled
from emgweb.studies.access import Right, may
from emgweb.studies.models import Membership, Study
from frontend.parts.forms import attempt
from frontend.parts.page import find
from frontend.setup.forms import EndForm, InvitationForm
from frontend.setup.views import TAB, settings_page


def invite(request: HttpRequest, pk: UUID) -> HttpResponse:
    study = find(request, Study, pk, Right.MANAGE)
    form = InvitationForm(request, study)
    if path := attempt(form, lambda: invitations.invite(form.invitation(), by=request.user)):
        return _link_page(request, study, path, Invitation, f"Invitation for {form.cleaned_data['invitee']}")
    return settings_page(request, "parts/form_page.html", study, form=form, title="Invite a member")


@require_POST
def cancel_invitation(request: HttpRequest, pk: UUID) -> HttpResponse:
    invitation = get_object_or_404(invitations.open_invitations(request.user), pk=pk)
    invitations.cancel(invitation, by=request.user)
    messages.success(request, f"The link for {invitation.invitee} no longer works.")
    return redirect(TAB, invitation.study_id)


def member(request: HttpRequest, pk: UUID) -> HttpResponse:
    membership = _managed(request, pk)
    form = EndForm(request, initial={"ends_at": membership.ends_at})

    def set_end() -> Membership:
        ends_at = timezone.now() if "now" in request.POST else form.cleaned_data["ends_at"]
        return memberships.set_end(membership, ends_at, by=request.user)

    if attempt(form, set_end):
        messages.success(request, f"Saved the membership of {membership.user}.")
        return (
            redirect(TAB, membership.study_id) if may(request.user, Right.MANAGE, membership.study) else redirect("/")
        )
    return settings_page(
        request,
        "setup/member.html",
        membership.study,
        form=form,
        membership=membership,
        ended=memberships.has_ended(membership),
        enrolled=is_enrolled(membership.user),
        may_reset=resets.may_reset(request.user, membership.user),
    )


@require_POST
def reset(request: HttpRequest, pk: UUID, credential: Credential) -> HttpResponse:
    membership = _managed(request, pk)
    path = resets.issue_reset(membership.user, credential, by=request.user)
    return _link_page(request, membership.study, path, Reset, f"New {credential.label} for {membership.user}")


def _managed(request: HttpRequest, pk: UUID) -> Membership:
    return get_object_or_404(memberships.managed_memberships(request.user), pk=pk)


def _link_page(request: HttpRequest, study: Study, path: str, kind: type[Link], title: str) -> HttpResponse:
    days = kind.lifetime.days
    lead = (
        "Send it yourself, to this person alone: whoever has it can use it. "
        f"It works once, within {f'{days} days' if days > 1 else 'a day'}."
    )
    link = request.build_absolute_uri(path)
    return settings_page(request, "accounts/secret.html", study, title=title, label="Link", secret=link, lead=lead)
