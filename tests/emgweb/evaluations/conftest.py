from types import SimpleNamespace

import pytest

from emgweb.studies.models import Membership
from tests.access.walker import rolled_back
from tests.clinic import make_clinic
from tests.emgweb.api.conftest import api  # noqa: F401
from tests.emgweb.evaluations.cohorts import add_subjects, trained


@pytest.fixture(scope="module")
def _studies(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock(), rolled_back():
        here, source = make_clinic("Here"), make_clinic("Source")
        learned = add_subjects(source, "old", 12, seed=0)
        model = trained(source)
        Membership.objects.create(user=here.investigator, study=source.study, role="monitor")
        yield SimpleNamespace(
            here=here, source=source, model=model, learned=learned, recordings=add_subjects(here, "new", 24, seed=1)
        )


@pytest.fixture
def world(_studies, db):
    """A model of the study Source, and the study Here, whose investigator alone may read it."""
    return _studies
