from django.db.models import Exists, OuterRef, QuerySet
from django.http import HttpRequest

from emgweb.studies.access import Right, visible
from emgweb.studies.models import MedicationDose, Site
from frontend.parts.listing import ListColumn, Listing
from frontend.sessions.listing import WHOSE

COLUMNS = (
    ListColumn("Taken", "taken_at"),
    ListColumn("Drug", "drug", searched=True),
    ListColumn("Amount (mg)", "amount_mg", numeric=True),
    ListColumn("Actions", numeric=True),
)


def dose_listing(request: HttpRequest, rows: QuerySet[MedicationDose], *, of_one_subject: bool = False) -> Listing:
    open_site = visible(Site, request.user, Right.ENTER_DATA).filter(pk=OuterRef("subject__site"))
    rows = rows.select_related("subject__site").annotate(may_enter=Exists(open_site))
    columns = COLUMNS if of_one_subject else (COLUMNS[0], *WHOSE, *COLUMNS[1:])
    return Listing(request, "doses", rows, columns, "-taken_at")
