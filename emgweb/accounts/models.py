import hashlib
import secrets
import uuid
from datetime import timedelta
from typing import ClassVar, Self

from django.conf import settings
from django.db import models
from django.http import Http404
from django.utils import timezone
from django_otp.models import Device, ThrottlingMixin
from django_otp.oath import TOTP

from emgweb.accounts.encryption import decrypt
from emgweb.base.record import Record
from emgweb.studies.models import Role, Site, Study


class FirstRun(models.Model):
    """Its one row says that the administrator was made. Of two who try at once, the key lets one through."""

    id = models.PositiveSmallIntegerField(primary_key=True, default=1)

    def __str__(self) -> str:
        return "First run"


class Link(Record):
    """A one-time link, of whose secret only a hash is kept. It is deleted when used."""

    lifetime: ClassVar[timedelta]

    digest = models.CharField(max_length=64, unique=True, editable=False)
    expires_at = models.DateTimeField(editable=False)
    issued_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, null=True, editable=False, related_name="+")

    class Meta:
        abstract = True

    def issue(self) -> str:
        """Save it, and return the secret, which cannot be had again."""
        secret = secrets.token_urlsafe(32)
        self.digest, self.expires_at = _digest(secret), timezone.now() + self.lifetime
        self.save()
        return secret

    @classmethod
    def with_secret(cls, secret: str) -> Self:
        try:
            return cls._default_manager.get(digest=_digest(secret), expires_at__gt=timezone.now())
        except cls.DoesNotExist:
            raise DeadLinkError from None

    def use_up(self) -> None:
        """Call it first in the transaction that does the link's work: of two at once, only one deletes a row."""
        if not type(self)._default_manager.filter(pk=self.pk).delete()[0]:
            raise DeadLinkError


class DeadLinkError(Http404):
    """Unknown, used, expired or cancelled; which of them is not told."""


def _digest(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()


class Invitation(Link):
    study_lookup = "study"
    lifetime = timedelta(days=7)

    study = models.ForeignKey(Study, models.CASCADE, related_name="invitations")
    invitee = models.CharField(max_length=120, help_text="Whom it is for, to tell it from other invitations.")
    role = models.CharField(max_length=16, choices=Role)
    site = models.ForeignKey(Site, models.CASCADE, null=True, blank=True, help_text="Empty for all sites.")
    ends_at = models.DateTimeField(null=True, blank=True, help_text="When the membership is to end.")

    class Meta:
        ordering = ("-created_at", "id")

    def __str__(self) -> str:
        return f"Invitation of {self.invitee}"


class Credential(models.TextChoices):
    PASSWORD = "password", "password"
    SECOND_FACTOR = "second_factor", "second factor"


class Reset(Link):
    lifetime = timedelta(hours=24)

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="resets")
    credential = models.CharField(max_length=16, choices=Credential)

    def __str__(self) -> str:
        return f"Reset of the {self.get_credential_display()} of {self.user}"


class Token(models.Model):
    """What emgweb knows of an API token beyond the hash and the expiry that knox keeps."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    # As swappable, it would be migrated after knox's first migration only, whose table has another key.
    key = models.OneToOneField("knox.AuthToken", models.CASCADE, swappable=False, related_name="details")
    name = models.CharField(max_length=120, help_text="What will use it.")
    read_only = models.BooleanField(default=False)

    class Meta:
        ordering = ("-key__created", "id")

    def __str__(self) -> str:
        return self.name


class Authenticator(ThrottlingMixin, Device):
    """A user's TOTP app. django-otp's own device would keep the secret in the clear."""

    encrypted_key = models.TextField()
    last_step = models.BigIntegerField(default=-1, help_text="Of the last code accepted. None up to it passes again.")

    class Meta:
        constraints = [models.UniqueConstraint(fields=("user",), name="one_authenticator_per_user")]

    def get_throttle_factor(self) -> int:
        return 1  # Waits of 1, 2, 4, ... seconds: 17 guesses in a day, from whatever address.

    def verify_token(self, token: str) -> bool:
        if not self.verify_is_allowed()[0]:
            return False
        totp, digits = TOTP(decrypt(self.encrypted_key)), "".join(token.split())
        totp.time = timezone.now().timestamp()
        if not (len(digits) == totp.digits and digits.isdecimal() and totp.verify(int(digits), 1, self.last_step + 1)):
            self.throttle_increment()
            return False
        self.last_step = totp.t()
        self.throttle_reset()
        return True
