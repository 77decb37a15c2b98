from typing import Any

from django.conf import settings
from django.db import models
from django.db.models import Q

from analysis.scoring.rating import SCALES
from emgweb.base.record import Record
from emgweb.celery import TRAINING_QUEUE
from emgweb.jobs.models import Job
from emgweb.recordings.models import Analysis, Recording
from emgweb.scoring.models import Model
from emgweb.studies.models import MedicationState, Site, Study, Subject

_HEADLINE = (
    *("verdict", "warnings", "subjects"),
    *(f"{name}{end}" for name in ("auc", "sensitivity", "specificity", "mae", "rmse", "r2") for end in ("", "_ci")),
)


class Evaluation(Job):
    """A request, and then its report. The report holds figures over groups alone; what is anyone's is an `Entry`."""

    study_lookup = "study"
    unblinds = True
    queue = TRAINING_QUEUE

    study = models.ForeignKey(Study, models.PROTECT, related_name="evaluations")
    number = models.PositiveIntegerField(editable=False, help_text="Counts from 1 within the study.")
    # Not editable, which keeps another study's ids out of this study's audit trail.
    model = models.ForeignKey(Model, models.PROTECT, null=True, editable=False, related_name="validations")
    trained_as = models.ForeignKey(
        Model,
        models.PROTECT,
        null=True,
        editable=False,
        related_name="+",
        help_text="The model itself, or that of which an uploaded one is a copy. Empty if its subjects are not known.",
    )
    reference = models.CharField(max_length=32, blank=True, help_text="The name of a reference model to validate.")
    target = models.CharField(max_length=32, blank=True, help_text="The rating to predict.")
    groups = models.JSONField(help_text="For a model, its two, the positive first. For a rating, those who count.")
    tasks = models.JSONField(blank=True, help_text="Empty for a rating that takes those that most subjects did.")
    sites = models.ManyToManyField(Site, blank=True, related_name="+", help_text="The cohort's sites. Empty for all.")
    medication_state = models.CharField(
        max_length=8, choices=MedicationState, blank=True, help_text="Of the patients' sessions. Empty for any."
    )
    seed = models.PositiveIntegerField(default=0)
    permutations = models.PositiveIntegerField(default=0, help_text="Rounds with the ratings shuffled. 0 for none.")
    created_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, editable=False)

    report = models.JSONField(null=True, editable=False)
    simulated = models.BooleanField(default=False, editable=False, help_text="It rests on simulated data.")
    code_version = models.CharField(max_length=32, blank=True, editable=False)
    withdrawn_subjects = models.PositiveIntegerField(
        default=0, editable=False, help_text="How many of the subjects in its figures have withdrawn since."
    )
    removed_recordings = models.PositiveIntegerField(
        default=0, editable=False, help_text="How many of the recordings in its figures have been removed since."
    )

    class Meta(Job.Meta):
        ordering = ("-created_at", "id")
        constraints = [
            *Job.Meta.constraints,
            models.UniqueConstraint(fields=("study", "number"), name="evaluation_number_unique"),
            models.CheckConstraint(
                condition=Q(model__isnull=False, reference="", target="")
                | (Q(model=None, target="") & ~Q(reference=""))
                | (Q(model=None, reference="") & ~Q(target="")),
                name="evaluation_asks_one_question",
            ),
        ]

    def __str__(self) -> str:
        return f"Evaluation {self.number}"

    @property
    def question(self) -> str:
        """Every member may read it, so it does not name another study or its model."""
        if self.target:
            return f"Predicting {SCALES[self.target].label}"
        if self.model is None:
            return f"Validation of the reference model {self.reference}"
        return f"Validation of {self.model if self.model.study_id == self.study_id else 'a model of another study'}"

    @property
    def headline(self) -> dict[str, Any] | None:
        """The part of the report that every member may read. It names no site."""
        return {key: self.report[key] for key in _HEADLINE if key in self.report} if self.report else None


class Outcome(models.TextChoices):
    USED = "used"
    WITHHELD = "withheld", "Ranked, but score withheld"
    LEFT_OUT = "left_out", "Left out"


class Entry(Record):
    """What an evaluation made of one recording, or of a subject who had none. It is deleted with either."""

    site_lookup = "subject__site"
    unblinds = True

    evaluation = models.ForeignKey(Evaluation, models.CASCADE, related_name="entries")
    subject = models.ForeignKey(Subject, models.CASCADE, related_name="+")
    recording = models.ForeignKey(Recording, models.CASCADE, null=True, related_name="+")
    analysis = models.ForeignKey(Analysis, models.SET_NULL, null=True, related_name="+")
    group = models.CharField(max_length=32, help_text="As it was then.")
    outcome = models.CharField(max_length=12, choices=Outcome, default=Outcome.USED)
    code = models.CharField(max_length=32, blank=True, help_text="Why it was left out, or its score withheld.")
    message = models.TextField(blank=True)
    rating = models.FloatField(null=True, help_text="Its visit's, as it was then.")
    predicted = models.FloatField(null=True, help_text="For its visit, by a regression that never saw the subject.")

    class Meta:
        ordering = ("subject__code", "id")
        verbose_name = "evaluation entry"
        verbose_name_plural = "evaluation entries"

    def __str__(self) -> str:
        return f"Entry {self.pk}"
