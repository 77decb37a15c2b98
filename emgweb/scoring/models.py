from hashlib import sha256
from typing import Any

from django.conf import settings
from django.core.files.base import ContentFile
from django.db import models
from django.db.models import Q

from analysis.scoring.cohort.cases import CONTROL
from analysis.scoring.model.archive import SUFFIX
from emgweb.base.record import Record
from emgweb.celery import TRAINING_QUEUE
from emgweb.jobs.models import Job
from emgweb.recordings.models import Analysis
from emgweb.studies.models import TASK_CHOICES, MedicationState, Session, Site, Study, Subject

_HEADLINE = ("subjects", "auc", "auc_ci", "sensitivity", "sensitivity_ci", "specificity", "specificity_ci", "warnings")


class Origin(models.TextChoices):
    TRAINED = "trained", "Trained in this study"
    UPLOADED = "uploaded", "Uploaded"
    REFERENCE = "reference", "Reference model"


class Model(Job):
    """A request to train, and then the trained model. Once trained, only a subject's withdrawal changes it.

    One that was trained elsewhere is done from the start, and has no sites, subjects or training recordings.
    """

    study_lookup = "study"
    unblinds = True
    queue = TRAINING_QUEUE

    study = models.ForeignKey(Study, models.PROTECT, related_name="models")
    version = models.PositiveIntegerField(editable=False, help_text="Counts from 1 within the study.")
    recipe = models.CharField(max_length=32, default="auto")
    positive = models.CharField(max_length=32, default="pd", help_text="The group whose likelihood it gives.")
    negative = models.CharField(max_length=32, default=CONTROL, help_text="The group that it is told from.")
    tasks = models.JSONField(help_text="The tasks that it is trained on and scores.")
    sites = models.ManyToManyField(Site, blank=True, related_name="+", help_text="The cohort's sites. Empty for all.")
    medication_state = models.CharField(
        max_length=8, choices=MedicationState, blank=True, help_text="Of the patients' sessions. Empty for any."
    )
    excluded_subjects = models.ManyToManyField(Subject, blank=True, related_name="+", help_text="Those to leave out.")
    excluded_findings = models.JSONField(
        default=list, blank=True, help_text="Recordings with a quality finding of one of these codes are left out."
    )
    seed = models.PositiveIntegerField(default=0)
    permutations = models.PositiveIntegerField(default=0, help_text="Rounds of the permutation test. 0 for none.")
    activate_when_trained = models.BooleanField(default=False)
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, editable=False)

    origin = models.CharField(max_length=12, choices=Origin, default=Origin.TRAINED, editable=False)
    shipped_as = models.CharField(max_length=32, blank=True, editable=False, help_text="A reference model's name.")
    credit = models.JSONField(null=True, editable=False, help_text="Its data's title, source, terms and limits.")
    file = models.FileField(upload_to="models", blank=True, editable=False)
    sha256 = models.CharField(max_length=64, blank=True, editable=False, help_text="The file's. Empty in old models.")
    report = models.JSONField(null=True, editable=False, help_text="Its evaluation, as `emgweb evaluate` gives it.")
    simulated = models.BooleanField(default=False, editable=False, help_text="It was trained on simulated data.")
    code_version = models.CharField(max_length=32, blank=True, editable=False)
    library_versions = models.JSONField(default=dict, editable=False)
    needs = models.JSONField(null=True, editable=False, help_text="The tasks, channels and feature version it needs.")
    subjects = models.ManyToManyField(Subject, related_name="trained_models", editable=False)
    subject_aliases = models.JSONField(default=dict, editable=False, help_text="By id, a subject's name in the file.")
    withdrawn_subjects = models.PositiveIntegerField(
        default=0, editable=False, help_text="How many of those it learned from have withdrawn since."
    )

    class Meta(Job.Meta):
        ordering = ("-created_at", "id")
        constraints = [
            *Job.Meta.constraints,
            models.UniqueConstraint(fields=("study", "version"), name="model_version_unique"),
        ]

    def __str__(self) -> str:
        traits = [f"{self.shipped_as} reference" if self.shipped_as else self.recipe]
        if self.origin == Origin.UPLOADED:
            traits.append("uploaded")
        if self.negative != CONTROL:
            traits.append(f"{self.positive} against {self.negative}")
        if self.medication_state in (MedicationState.OFF, MedicationState.ON):
            traits.append(f"{self.get_medication_state_display()} visits")
        if self.simulated:
            traits.append("simulated data")
        return f"Model {self.version} ({', '.join(traits)})"

    def store(self, content: bytes) -> None:
        """Writes its file. The row is still to be saved."""
        self.sha256 = sha256(content).hexdigest()
        self.file.save(f"{self.pk}{SUFFIX}", ContentFile(content), save=False)

    @property
    def trained_here(self) -> bool:
        return self.origin == Origin.TRAINED

    @property
    def withdrawal_notice(self) -> str | None:
        if not self.withdrawn_subjects:
            return None
        return (
            f"{self.withdrawn_subjects} of the subjects that the model was trained on withdrew afterwards. It still "
            "reflects their data, and some recipes keep training subjects' features in its file. Train a new version."
        )

    @property
    def beats_chance(self) -> bool | None:
        """Whether its validation showed that. None until it is trained."""
        return self.report["auc_ci"][0] > 0.5 if self.report else None

    @property
    def active(self) -> bool:
        return bool(self.active_for.all())

    @property
    def active_tasks(self) -> list[str]:
        held = {each.task for each in self.active_for.all()}
        return [task for task in self.tasks if task in held]

    @property
    def headline(self) -> dict[str, Any] | None:
        """The part of the report that every member may read. It names no site and no subject."""
        return {key: self.report.get(key) for key in _HEADLINE} if self.report else None


class TrainingRecording(models.Model):
    """One recording that a model learned from, as it was then."""

    model = models.ForeignKey(Model, models.CASCADE, related_name="training_recordings")
    subject = models.ForeignKey(Subject, models.CASCADE, related_name="+")
    group = models.CharField(max_length=32)
    analysis = models.ForeignKey(Analysis, models.SET_NULL, null=True, related_name="+")
    sha256 = models.CharField(max_length=64, db_index=True, help_text="The original's.")

    class Meta:
        db_table = "scoring_lesson"

    def __str__(self) -> str:
        return f"Training recording {self.pk} of {self.model}"


class ActiveModel(models.Model):
    """The model that scores a study's recordings of one task."""

    study = models.ForeignKey(Study, models.CASCADE, related_name="+")
    task = models.CharField(max_length=32, choices=TASK_CHOICES)
    model = models.ForeignKey(Model, models.CASCADE, related_name="active_for")

    class Meta:
        constraints = [models.UniqueConstraint(fields=("study", "task"), name="one_active_model_per_task")]

    def __str__(self) -> str:
        return f"{self.model} for {self.task}"


class Activation(Job):
    """The moment that a model was put to use, and the job that scores the earlier recordings with it."""

    study_lookup = "model__study"
    unblinds = True
    queue = TRAINING_QUEUE

    model = models.ForeignKey(Model, models.CASCADE, related_name="activations")
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True)

    def __str__(self) -> str:
        return f"Activation of {self.model}"


class Score(Record):
    """What one model made of one analysis, or of a session's several. Never overwritten."""

    site_lookup = "session__subject__site"
    unblinds = True

    model = models.ForeignKey(Model, models.PROTECT, related_name="scores")
    session = models.ForeignKey(Session, models.CASCADE, related_name="scores")
    analysis = models.ForeignKey(
        Analysis, models.CASCADE, null=True, related_name="scores", help_text="Empty for the session's summary."
    )
    inputs = models.ManyToManyField(Analysis, related_name="+", help_text="The analyses behind a session's summary.")
    probability = models.FloatField(null=True)
    withheld = models.TextField(blank=True, help_text="Why there is no probability.")
    detail = models.JSONField(help_text="All that the model said: interval, assumed prevalence and so on.")

    class Meta:
        ordering = ("-created_at", "id")
        indexes = [models.Index(fields=("updated_at",), name="score_updated")]
        constraints = [
            models.UniqueConstraint(fields=("analysis", "model"), name="score_once_per_model"),
            models.CheckConstraint(
                condition=Q(probability__isnull=False, probability__range=(0, 1), withheld="")
                | (Q(probability__isnull=True) & ~Q(withheld="")),
                name="score_has_probability_or_reason",
            ),
        ]

    def __str__(self) -> str:
        return f"Score {self.pk}"


class IndexBasis(Record):
    """One fit of the motor index. Only activating it, retiring it and a subject's withdrawal change it."""

    study_lookup = "study"
    unblinds = True

    study = models.ForeignKey(Study, models.PROTECT, related_name="index_bases")
    version = models.PositiveIntegerField(editable=False, help_text="Counts from 1 within the study.")
    task = models.CharField(max_length=32, choices=TASK_CHOICES)
    active = models.BooleanField(default=False, editable=False)
    fitted = models.JSONField(editable=False, help_text="As `MotorIndex.to_json` gives it.")
    simulated = models.BooleanField(default=False, editable=False, help_text="It was fitted on simulated data.")
    code_version = models.CharField(max_length=32, editable=False)
    subjects = models.ManyToManyField(Subject, related_name="index_bases", editable=False)
    withdrawn_subjects = models.PositiveIntegerField(
        default=0, editable=False, help_text="How many of those it learned from have withdrawn since."
    )
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, editable=False)

    class Meta:
        ordering = ("-created_at", "id")
        verbose_name_plural = "index bases"
        constraints = [
            models.UniqueConstraint(fields=("study", "version"), name="index_version_unique"),
            models.UniqueConstraint(fields=("study", "task"), condition=Q(active=True), name="one_active_index"),
        ]

    def __str__(self) -> str:
        return f"Motor index {self.version}{' (simulated data)' if self.simulated else ''}"

    @property
    def withdrawal_notice(self) -> str | None:
        if not self.withdrawn_subjects:
            return None
        return (
            f"{self.withdrawn_subjects} of the subjects that the motor index was fitted on withdrew afterwards. "
            "It still reflects their data. Fit a new version."
        )

    @property
    def headline(self) -> dict[str, Any]:
        """What every member may read. One warning names subjects, who may be another site's."""
        unnamed = {"sides_differ": "The measured side changes between some subjects' visits; those are not comparable."}
        warnings = [each | {"message": unnamed.get(each["code"], each["message"])} for each in self.fitted["warnings"]]
        figures = {key: self.fitted[key] for key in ("n_subjects", "n_visits", "explained_variance")}
        return figures | {"warnings": warnings}
