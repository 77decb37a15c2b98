import uuid
from typing import ClassVar

from django.db import models
from django.utils import timezone


class Record(models.Model):
    """A row that belongs to a study. It says how in one of two lookups; with neither, nobody can read it."""

    site_lookup: ClassVar[str | None] = None
    study_lookup: ClassVar[str | None] = None
    fixed_fields: ClassVar[tuple[str, ...]] = ()
    """Set once. Changing one would carry data into another site or under another subject."""
    unblinds: ClassVar[bool] = False
    """It is a score, or was learned from the groups, so to blinded staff it does not exist."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    created_at = models.DateTimeField(default=timezone.now, editable=False)
    updated_at = models.DateTimeField(auto_now=True)

    class Meta:
        abstract = True
