"""What happens to an account is of concern to each study that the account opens."""

from django.contrib.auth.models import User

from emgweb.audit.trail import Changes, record_event
from emgweb.base.person import Person
from emgweb.studies.access import visible
from emgweb.studies.models import Study


def note_account(action: str, user: User, *, by: Person | None, changes: Changes | None = None) -> None:
    studies: list[Study | None] = [*visible(Study, user)]
    for study in studies or [None]:
        record_event(action, by=by, study=study, changes=changes, details={"account": user.username})
