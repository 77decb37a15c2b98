"""What the commands that need the database share."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

import django
from django import db
from django.core.exceptions import ImproperlyConfigured, ValidationError

from analysis.errors import InputError

if TYPE_CHECKING:
    from django.contrib.auth.models import User

    from emgweb.studies.models import Study


@contextmanager
def django_errors_as_input_errors() -> Iterator[None]:
    """Sets Django up, too."""
    try:
        django.setup()
        yield
    except ImproperlyConfigured as error:
        raise InputError(str(error)) from error
    except ValidationError as error:
        raise InputError(" ".join(error.messages)) from error
    except (db.OperationalError, db.ProgrammingError) as error:
        raise InputError(
            f"The database is not ready ({error}). Check EMGWEB_DATA_DIR or DATABASE_URL, and run `emgweb migrate`."
        ) from error


def user_named(username: str) -> "User":
    from django.contrib.auth.models import User

    user = User.objects.filter(username=username).first()
    if user is None:
        raise InputError(f"There is no user {username!r}.")
    return user


def study_named(name: str) -> "Study":
    """By name or id."""
    from emgweb.studies.models import Study

    studies = Study.objects.all()
    for study in studies:
        if name in (study.name, str(study.pk)):
            return study
    raise InputError(f"There is no study {name!r}. There are: {', '.join(map(str, studies)) or 'none'}.")
