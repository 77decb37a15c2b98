"""An analysis is usable if it is done and did not fail the quality check. One that is not done is not unusable."""

from django.db.models import Q

from emgweb.jobs.models import Status

USABLE_VERDICTS = ("pass", "warn")


def usable(through: str = "") -> Q:
    """For analyses, or for rows that lead to one through a relation, such as a recording's `analysis`."""
    return _done_with(USABLE_VERDICTS, through)


def unusable(through: str = "") -> Q:
    return _done_with(("fail",), through)


def _done_with(verdicts: tuple[str, ...], through: str) -> Q:
    prefix = f"{through}__" if through else ""
    return Q(**{f"{prefix}status": Status.DONE, f"{prefix}verdict__in": verdicts})
