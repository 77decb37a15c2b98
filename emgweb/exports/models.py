from django.conf import settings
from django.db import models
from django.utils import timezone

from emgweb.celery import TRAINING_QUEUE
from emgweb.jobs.models import Job
from emgweb.studies.models import Study


class ExportFormat(models.TextChoices):
    CSV = "csv", "Tables as CSV"
    XLSX = "xlsx", "Tables as an Excel workbook"
    PARQUET = "parquet", "Tables as Parquet"
    BIDS = "bids", "Signals and tables as EMG-BIDS"


class Export(Job):
    """A request for a study's data, and then for some days the ZIP archive that holds it."""

    study_lookup = "study"
    unblinds = True
    queue = TRAINING_QUEUE

    study = models.ForeignKey(Study, models.CASCADE, related_name="exports")
    format = models.CharField(max_length=8, choices=ExportFormat)
    deidentified = models.BooleanField(help_text="New subject codes, shifted dates and no free text.")
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, editable=False)

    file = models.FileField(upload_to="exports", blank=True, editable=False)
    size_bytes = models.BigIntegerField(null=True, editable=False)
    expires_at = models.DateTimeField(null=True, editable=False, help_text="When the download ends.")
    recordings = models.PositiveIntegerField(null=True, editable=False, help_text="How many it lists.")
    incomplete = models.PositiveIntegerField(
        null=True, editable=False, help_text="How many of those lack features or a signal file. Its tables say why."
    )

    class Meta(Job.Meta):
        ordering = ("-created_at", "id")

    def __str__(self) -> str:
        return f"{self.get_format_display()}, {'de-identified' if self.deidentified else 'identified'}"

    @property
    def available(self) -> bool:
        return bool(self.file and self.expires_at and self.expires_at > timezone.now())

    @property
    def file_name(self) -> str:
        return f"emgweb-{self.format}-{'de' if self.deidentified else ''}identified-{self.pk.hex[:8]}.zip"
