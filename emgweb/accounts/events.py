"""What happens to an account is of concern to each study that the account opens."""

from django.contrib.auth.models import User

from emgweb.audit.trail import Changes, record_event
from emgweb.studies.access import Person, current_memberships, visible
from emgweb.studies.models import Study


def note_account(action: str, user: User, *, by: Person | None, changes: Changes | None = None) -> None:
    studies = Study.objects.filter(pk__in=current_memberships(user).values("study"))
    for study in list(visible(Study, user) if user.is_superuser else studies) or [None]:
        record_event(action, by=by, study=study, changes=changes, details={"account": user.username})
