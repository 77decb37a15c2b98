from datetime import timedelta
from typing import ClassVar

from django.db import models
from django.utils import timezone

from emgweb.base.record import Record


class Status(models.TextChoices):
    QUEUED = "queued"
    RUNNING = "running"
    NEEDS_INPUT = "needs_input", "Needs input"
    DONE = "done"
    FAILED = "failed"


class Job(Record):
    """Work for a worker. `emgweb.celery.RUNNERS` names what does it, and `life_cycle` moves it between states."""

    queue: ClassVar[str]
    committed = False
    """Whether this copy's ending is known to be in the database."""

    status = models.CharField(max_length=12, choices=Status, default=Status.QUEUED, editable=False)
    message = models.TextField(blank=True, editable=False, help_text="Why it failed, or what it needs.")
    progress = models.FloatField(default=0, editable=False, help_text="From 0 to 1.")
    attempts = models.PositiveSmallIntegerField(default=0, editable=False)
    due_at = models.DateTimeField(
        default=timezone.now, editable=False, help_text="When the sweeper steps in, unless a worker is heard from."
    )
    started_at = models.DateTimeField(null=True, editable=False)
    finished_at = models.DateTimeField(null=True, editable=False)

    class Meta:
        abstract = True
        indexes = [models.Index(fields=("status", "due_at"), name="%(class)s_due")]
        constraints = [
            models.CheckConstraint(condition=models.Q(status__in=Status.values), name="%(class)s_status_known")
        ]

    @property
    def pending(self) -> bool:
        return self.status in (Status.QUEUED, Status.RUNNING)

    @property
    def waited(self) -> timedelta:
        return (self.started_at or timezone.now()) - self.created_at

    @property
    def took(self) -> timedelta | None:
        return self.finished_at - self.started_at if self.finished_at and self.started_at else None
