from uuid import UUID

from django.conf import settings
from django.core.serializers.json import DjangoJSONEncoder
from django.db import models
from django.utils.crypto import salted_hmac

from emgweb.base.record import Record


class Event(Record):
    """One thing that someone did, to one subject at most. Triggers in the database refuse to change or delete it.

    It declares no lookup, since only some events have a site: read it through `emgweb.reports.audit_trail`.
    """

    study = models.ForeignKey("studies.Study", models.PROTECT, null=True, related_name="+", db_index=False)
    site = models.ForeignKey("studies.Site", models.PROTECT, null=True, related_name="+")
    # It outlives a withdrawn subject, as an id that leads nowhere.
    subject = models.ForeignKey("studies.Subject", models.DO_NOTHING, null=True, related_name="+", db_constraint=False)
    actor = models.CharField(max_length=150, blank=True, help_text="A user name. Empty for the server or its commands.")
    token = models.CharField(max_length=16, blank=True, help_text="The start of the API token that was used.")
    action = models.CharField(max_length=32, help_text="Such as created, changed, viewed, downloaded or exported.")
    kind = models.CharField(max_length=32, blank=True, help_text="The record's, such as session.")
    record_id = models.UUIDField(null=True, db_index=True)
    changes = models.JSONField(default=dict, encoder=DjangoJSONEncoder, help_text="By field: [before, after].")
    details = models.JSONField(default=dict, encoder=DjangoJSONEncoder)
    erased = models.BooleanField(default=False, help_text="Its subject withdrew, which emptied changes and details.")

    class Meta:
        ordering = ("-created_at", "id")
        indexes = [models.Index(fields=("study", "-created_at"), name="event_newest")]

    def __str__(self) -> str:
        return f"{self.who} {self.action} {self.kind}".strip()

    @property
    def who(self) -> str:
        return self.actor or "The server"


class WithdrawnCode(models.Model):
    """Lets an import tell that its table still lists someone who withdrew. Without the key, it yields no code."""

    site = models.ForeignKey("studies.Site", models.CASCADE, related_name="+")
    digest = models.CharField(max_length=64, unique=True)

    def __str__(self) -> str:
        return f"Withdrawn code {self.pk}"

    @classmethod
    def keep(cls, site_id: UUID, code: str) -> None:
        cls.objects.get_or_create(site_id=site_id, digest=cls.digest_of(site_id, code))

    @staticmethod
    def digest_of(site_id: UUID, code: str) -> str:
        # This key, since it goes with a restored backup and the secret key need not.
        keyed = salted_hmac(f"emgweb.withdrawn.{site_id}", code.casefold(), settings.ENCRYPTION_KEY, algorithm="sha256")
        return keyed.hexdigest()
