from uuid import UUID

from django.contrib import messages
from django.db.models import Exists, OuterRef
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST, require_safe

from emgweb.recordings.mapping import mapping_of
from emgweb.recordings.models import ARRANGEMENT_CHOICES, Montage, Recording
from emgweb.recordings.montages import delete_montage
from emgweb.studies.access import Right, visible
from emgweb.studies.models import Site, Study
from frontend.mapping.forms import MappingForm
from frontend.parts.forms import attempt
from frontend.parts.listing import ListColumn, Listing
from frontend.parts.page import find, page, url_of

COLUMNS = (
    ListColumn("For", "arrangement", searched=True, labels=ARRANGEMENT_CHOICES),
    ListColumn("Site", "site__name", searched=True),
    ListColumn("Channels"),
    ListColumn("Saved", "updated_at"),
    ListColumn("Actions", numeric=True),
)


def channels(request: HttpRequest, pk: UUID) -> HttpResponse:
    recording = find(request, Recording, pk, Right.ENTER_DATA)
    mapping = mapping_of(recording)
    if mapping is None:
        messages.info(request, "The file has not been read, so its channels are not known.")
        return redirect(url_of(recording))
    form = MappingForm(request, recording, mapping)
    if attempt(form, form.write):
        kept = " and kept as the site’s montage" if form.cleaned_data["save_montage"] else ""
        messages.success(request, f"The channels are saved{kept}.")
        return redirect(url_of(recording))
    context = {"recording": recording, "mapping": mapping, "form": form}
    return page(request, "mapping/channels.html", within=recording, tab="recordings", **context)


@require_safe
def montages(request: HttpRequest, pk: UUID) -> HttpResponse:
    study = find(request, Study, pk)
    open_site = visible(Site, request.user, Right.ENTER_DATA).filter(pk=OuterRef("site"))
    rows = visible(Montage, request.user).filter(site__study=study).select_related("site", "saved_by")
    listing = Listing(request, "montages", rows.annotate(may_enter=Exists(open_site)), COLUMNS, "-updated_at")
    return page(request, "mapping/montages.html", within=study, tab="recordings", montages=listing)


@require_POST
def delete(request: HttpRequest, pk: UUID) -> HttpResponse:
    montage = find(request, Montage, pk, Right.ENTER_DATA)
    delete_montage(montage, by=request.user)
    messages.success(request, f"Deleted the montage for {montage}. Finished analyses stay as they are.")
    return redirect("montages", montage.site.study_id)
