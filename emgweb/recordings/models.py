from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import Q

from analysis.errors import InputError
from analysis.io import channel_map_from_json, channel_map_to_json
from analysis.io.units import require_unit
from analysis.tasks import Task
from emgweb.celery import ANALYSIS_QUEUE
from emgweb.jobs.models import Job, Status
from emgweb.studies.models import Record, Session, Site

TASK_CHOICES = [(str(task), task.label) for task in Task]


class Recording(Record):
    """A file as the device wrote it, and what the user said about it. Its name is not kept: it may be a patient's."""

    site_lookup = "session__subject__site"
    fixed_fields = ("session",)

    session = models.ForeignKey(Session, models.CASCADE, related_name="recordings")
    task = models.CharField(max_length=16, choices=TASK_CHOICES)
    started_at = models.DateTimeField(null=True, blank=True, help_text="Empty if it is the session's time.")
    rate_hz = models.FloatField(
        "sampling rate (Hz)",
        null=True,
        blank=True,
        validators=[MinValueValidator(1), MaxValueValidator(1_000_000)],
        help_text="Only where the file does not state it.",
    )
    unit = models.CharField(max_length=16, blank=True, help_text="Only where the file does not state it.")
    channel_map = models.JSONField(default=list, blank=True)

    original = models.FileField(upload_to="originals/%Y/%m", editable=False)
    sha256 = models.CharField(max_length=64, editable=False)
    size_bytes = models.BigIntegerField(editable=False)
    uploaded_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, editable=False)
    analysis = models.OneToOneField(
        "Analysis", models.SET_NULL, null=True, editable=False, related_name="current_for", help_text="The latest."
    )

    class Meta:
        ordering = ("-created_at", "id")
        indexes = [models.Index(fields=("-created_at", "id"), name="recording_newest")]
        constraints = [
            models.UniqueConstraint(fields=("session", "sha256"), name="recording_once_per_session"),
            models.CheckConstraint(condition=Q(rate_hz__gt=0), name="recording_rate_positive"),
        ]

    def __str__(self) -> str:
        return f"{self.session}, {self.get_task_display()}"

    @property
    def site(self) -> Site:
        return self.session.site

    def clean(self) -> None:
        try:
            self.unit = require_unit(self.unit).symbol if self.unit else ""
        except InputError as error:
            raise ValidationError({"unit": str(error)}) from None
        try:
            self.channel_map = channel_map_to_json(channel_map_from_json(self.channel_map or []))
        except InputError as error:
            raise ValidationError({"channel_map": str(error)}) from None

    @property
    def parameters(self) -> dict[str, object]:
        """All that an analysis depends on, beside the file."""
        return {"task": self.task, "rate_hz": self.rate_hz, "unit": self.unit or None, "channel_map": self.channel_map}


class Analysis(Job):
    """One run on a recording. Once it has ended it never changes: running again adds another."""

    site_lookup = "recording__session__subject__site"
    queue = ANALYSIS_QUEUE
    runner = "emgweb.recordings.processing.process"

    recording = models.ForeignKey(Recording, models.CASCADE, related_name="analyses")
    parameters = models.JSONField()
    code_version = models.CharField(max_length=32, blank=True)
    description = models.JSONField(null=True, help_text="What the file holds, as `emgweb inspect` gives it.")
    results = models.JSONField(null=True, help_text="As `emgweb analyze` gives them.")
    verdict = models.CharField(max_length=4, blank=True, help_text="The results' quality, for lists to filter by.")
    simulated = models.BooleanField(default=False)
    series = models.FileField(upload_to="series/%Y/%m", blank=True)
    traces = models.FileField(upload_to="traces/%Y/%m", blank=True)

    class Meta(Job.Meta):
        ordering = ("-created_at", "id")
        verbose_name_plural = "analyses"
        constraints = [
            *Job.Meta.constraints,
            models.CheckConstraint(
                condition=~Q(status=Status.DONE) | Q(results__isnull=False), name="analysis_done_has_results"
            ),
        ]

    def __str__(self) -> str:
        return f"Analysis {self.pk}"

    @property
    def needs(self) -> list[str]:
        return self.description["needs"] if self.description else []
