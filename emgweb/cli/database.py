"""What the commands that need the database share."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

import django
from django import db
from django.core.exceptions import ValidationError

from analysis.errors import InputError

if TYPE_CHECKING:
    from emgweb.studies.models import Study


@contextmanager
def django_errors_as_input_errors() -> Iterator[None]:
    """Sets Django up, too."""
    django.setup()
    try:
        yield
    except ValidationError as error:
        raise InputError(" ".join(error.messages)) from error
    except (db.OperationalError, db.ProgrammingError) as error:
        raise InputError(
            f"The database is not ready ({error}). Check EMGWEB_DATA_DIR or DATABASE_URL, and run `emgweb migrate`."
        ) from error


def study_named(name: str) -> "Study":
    """By name or id."""
    from emgweb.studies.models import Study

    studies = Study.objects.all()
    for study in studies:
        if name in (study.name, str(study.pk)):
            return study
    raise InputError(f"There is no study {name!r}. There are: {', '.join(map(str, studies)) or 'none'}.")
