from django.conf import settings
from django.db import models
from django.db.models import Q

from emgweb.celery import TRAINING_QUEUE
from emgweb.jobs.models import Job
from emgweb.recordings.models import TASK_CHOICES, Analysis
from emgweb.studies.models import Record, Session, Study, Subject


class Model(Job):
    """A request to train, and then the trained model. Once trained it never changes."""

    study_lookup = "study"
    queue = TRAINING_QUEUE
    runner = "emgweb.scoring.training.train_model"

    study = models.ForeignKey(Study, models.PROTECT, related_name="models")
    version = models.PositiveIntegerField(editable=False, help_text="Counts from 1 within the study.")
    recipe = models.CharField(max_length=32, default="auto")
    positive = models.CharField(max_length=32, default="pd", help_text="The group that is told from controls.")
    tasks = models.JSONField(help_text="The tasks that it is trained on and scores.")
    seed = models.PositiveIntegerField(default=0)
    activate_when_trained = models.BooleanField(default=False)
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, editable=False)

    file = models.FileField(upload_to="models", blank=True, editable=False)
    report = models.JSONField(null=True, editable=False, help_text="Its evaluation, as `emgweb evaluate` gives it.")
    simulated = models.BooleanField(default=False, editable=False, help_text="It was trained on simulated data.")
    code_version = models.CharField(max_length=32, blank=True, editable=False)
    subjects = models.ManyToManyField(Subject, related_name="trained_models", editable=False)

    class Meta(Job.Meta):
        ordering = ("-created_at", "id")
        constraints = [
            *Job.Meta.constraints,
            models.UniqueConstraint(fields=("study", "version"), name="model_version_unique"),
        ]

    def __str__(self) -> str:
        return f"Model {self.version} ({self.recipe}{', simulated data' if self.simulated else ''})"

    @property
    def active(self) -> bool:
        return bool(self.active_for.all())


class ActiveModel(models.Model):
    """The model that scores a study's recordings of one task."""

    study = models.ForeignKey(Study, models.CASCADE, related_name="+")
    task = models.CharField(max_length=16, choices=TASK_CHOICES)
    model = models.ForeignKey(Model, models.CASCADE, related_name="active_for")

    class Meta:
        constraints = [models.UniqueConstraint(fields=("study", "task"), name="one_active_model_per_task")]

    def __str__(self) -> str:
        return f"{self.model} for {self.task}"


class Activation(Job):
    """The moment that a model was put to use, and the job that scores the earlier recordings with it."""

    study_lookup = "model__study"
    queue = TRAINING_QUEUE
    runner = "emgweb.scoring.activation.score_earlier_recordings"

    model = models.ForeignKey(Model, models.CASCADE, related_name="activations")
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True)

    def __str__(self) -> str:
        return f"Activation of {self.model}"


class Score(Record):
    """What one model made of one analysis, or of a session's several. Never overwritten."""

    site_lookup = "session__subject__site"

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
