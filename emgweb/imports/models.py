from datetime import timedelta

from django.conf import settings
from django.db import models
from django.db.models.fields.files import FieldFile

from emgweb.celery import TRAINING_QUEUE
from emgweb.jobs.models import Job, Status
from emgweb.studies.models import Study, validate_time_zone

KEPT_FOR = timedelta(hours=24)
"""How long an import that nobody touches keeps its files."""
STAGED = ("manifest", "recordings", "subjects", "doses")


class DateOrder(models.TextChoices):
    DAY_FIRST = "day-first", "Day first: 03/04 is 3 April"
    MONTH_FIRST = "month-first", "Month first: 03/04 is March 4"


class Stage(models.TextChoices):
    CHECKING = "checking"
    PROBLEMS = "problems", "Has problems"
    READY = "ready", "Ready to import"
    IMPORTING = "importing"
    DONE = "done", "Imported"
    FAILED = "failed"
    DISCARDED = "discarded"


class Import(Job):
    """It runs as a dry run, and once confirmed, for real. Read it through `staging.own_imports`."""

    study_lookup = "study"
    queue = TRAINING_QUEUE

    study = models.ForeignKey(Study, models.CASCADE, related_name="imports")
    started_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, editable=False)
    manifest = models.FileField(upload_to="imports", blank=True)
    recordings = models.FileField(upload_to="imports", blank=True)
    subjects = models.FileField(upload_to="imports", blank=True)
    doses = models.FileField(upload_to="imports", blank=True)
    date_order = models.CharField(
        max_length=12, choices=DateOrder, blank=True, help_text="For dates that could be read either way."
    )
    time_zone = models.CharField(
        max_length=64, blank=True, validators=[validate_time_zone], help_text="Of new sites, such as Europe/Rome."
    )
    confirmed_at = models.DateTimeField(null=True, editable=False)
    discarded_at = models.DateTimeField(null=True, editable=False)
    counts = models.JSONField(null=True, editable=False)
    new_sites = models.JSONField(default=list, editable=False)
    problems = models.JSONField(default=list, editable=False)
    warnings = models.JSONField(default=list, editable=False)

    class Meta(Job.Meta):
        ordering = ("-created_at", "id")

    def __str__(self) -> str:
        return f"Import {str(self.pk)[:8]}"

    @property
    def stage(self) -> Stage:
        if self.discarded_at:
            return Stage.DISCARDED
        if self.pending:
            return Stage.IMPORTING if self.confirmed_at else Stage.CHECKING
        if self.status == Status.NEEDS_INPUT:
            return Stage.PROBLEMS if self.problems else Stage.READY
        return Stage(self.status)

    @property
    def staged(self) -> dict[str, FieldFile]:
        return {name: file for name in STAGED if (file := getattr(self, name))}

    def forget_files(self) -> list[str]:
        """Unset them and all that may quote them. Returns their names in the storage, for the caller to delete."""
        names = [str(file.name) for file in self.staged.values()]
        for name in STAGED:
            setattr(self, name, "")
        self.problems, self.warnings = [], []
        return names
