from datetime import UTC, timedelta
from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import F, Q

from analysis.errors import InputError
from analysis.features.catalogue import is_outdated
from analysis.io.channels.channel_map import NONE, channel_map_from_json, channel_map_to_json
from analysis.io.channels.units import require_unit
from analysis.quality.exclusions import Exclusion
from analysis.results import SHARED_VERSION, Results
from analysis.signals import Span
from analysis.tasks import ARRANGEMENTS, Task
from emgweb.base.record import Record
from emgweb.celery import ANALYSIS_QUEUE
from emgweb.jobs.models import Job, Status
from emgweb.recordings.layout import ChannelMap, Layout, Traits
from emgweb.recordings.parameters import Parameters, ParametersField
from emgweb.recordings.usable import USABLE_VERDICTS
from emgweb.studies.models import TASK_CHOICES, OwnTask, Session, Site
from emgweb.studies.protocol import StudyTask

ARRANGEMENT_CHOICES = [(key, each.label) for key, each in ARRANGEMENTS.items()]
MOST_EXCLUSIONS = 200
BULKY = ("results", "features", "layout")
"""An analysis's columns that grow with its recording. Defer them wherever they are not read."""


class Recording(Record):
    """A file as the device wrote it, and what the user said about it. Its name is not kept: it may be a patient's.

    Or a part of such a whole: one stretch of it, under the same original and checksum. A whole that is split has no
    current analysis, which keeps it out of every result. Whatever lists or counts recordings asks for `split_at=None`.
    """

    site_lookup = "session_site"
    fixed_fields = ("session",)

    session = models.ForeignKey(Session, models.CASCADE, related_name="recordings")
    session_site = models.ForeignKey(
        Site, models.PROTECT, editable=False, related_name="+", help_text="A copy, so that lists need no join."
    )
    task = models.CharField(max_length=32, choices=TASK_CHOICES)
    own_task = models.ForeignKey(
        OwnTask,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="recordings",
        help_text="The study's own task, of which `task` is then the base.",
    )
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
    exclusions = models.JSONField(default=list, blank=True, help_text="Stretches and channels that are not analysed.")

    original = models.FileField(upload_to="originals/%Y/%m", editable=False)
    sha256 = models.CharField(max_length=64, editable=False)
    size_bytes = models.BigIntegerField(editable=False)
    uploaded_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, editable=False)
    analysis = models.OneToOneField(
        "Analysis", models.SET_NULL, null=True, editable=False, related_name="current_for", help_text="The latest."
    )

    split_at = models.DateTimeField(null=True, editable=False, help_text="Since when its parts count in its place.")
    whole = models.ForeignKey(
        "self", models.CASCADE, null=True, editable=False, related_name="parts", help_text="Of a part: what was split."
    )
    start_s = models.FloatField(null=True, editable=False, help_text="Of a part: where it starts in the whole.")
    end_s = models.FloatField(null=True, editable=False, help_text="Of a part: where it ends in the whole.")

    class Meta:
        ordering = ("-created_at", "id")
        indexes = [
            models.Index(fields=("-created_at", "id"), name="recording_newest"),
            models.Index(fields=("task", "-created_at"), name="recording_by_task"),
            # The last five let "needs attention" find a site's items without reading its rows.
            models.Index(
                fields=("session_site", "id", "analysis", "session", "task", "own_task", "created_at"),
                name="recording_by_site",
            ),
            models.Index(fields=("updated_at",), name="recording_updated"),
            models.Index(fields=("sha256",), name="recording_by_content"),
        ]
        constraints = [
            models.UniqueConstraint(
                fields=("session", "sha256"), condition=Q(whole=None), name="recording_once_per_session"
            ),
            models.CheckConstraint(
                condition=Q(whole=None, start_s=None, end_s=None)
                | Q(whole__isnull=False, split_at=None, start_s__gte=0, end_s__gt=F("start_s")),
                name="recording_part_has_stretch",
            ),
            models.CheckConstraint(condition=Q(rate_hz__gt=0), name="recording_rate_positive"),
        ]

    def __str__(self) -> str:
        return f"{self.session}, {self.task_label}"

    def save(self, *args: Any, **options: Any) -> None:
        self.session_site_id = self.session.subject.site_id  # Neither a session nor a subject can move.
        super().save(*args, **options)
        if "task" in (options.get("update_fields") or ["task"]):
            self.session.note_tasks()
        if self.split_at:
            self.session.time_parts()

    def follow_whole(self) -> None:
        """Sets a part's time: the whole's start, which may be its visit's, plus the offset."""
        assert self.whole
        assert self.span
        start = self.whole.started_at or self.session.started_at
        self.started_at = start and start.astimezone(UTC) + timedelta(seconds=self.span.start_s)

    @property
    def span(self) -> Span | None:
        return None if self.start_s is None or self.end_s is None else Span(self.start_s, self.end_s)

    @property
    def last_analysis(self) -> "Analysis | None":
        """The current one; or, of a whole that is split, the one that was current before."""
        return self.analyses.defer(*BULKY).first() if self.split_at else self.analysis

    @property
    def site(self) -> Site:
        return self.session.site

    @property
    def study_task(self) -> StudyTask:
        return StudyTask(Task(self.task), self.own_task)

    @study_task.setter
    def study_task(self, task: StudyTask) -> None:
        self.task, self.own_task = str(task.base), task.own

    @property
    def task_label(self) -> str:
        return "Split recording" if self.split_at else self.study_task.label

    def clean(self) -> None:
        if own := self.own_task:
            if own.study_id != self.site.study_id:
                raise ValidationError({"own_task": "This task belongs to another study."})
            if own.base != self.task:
                raise ValidationError({"task": f"“{own}” is based on {own.base}. Give that task, or leave it out."})
        try:
            self.unit = require_unit(self.unit).symbol if self.unit else ""
        except InputError as error:
            raise ValidationError({"unit": str(error)}) from None
        try:
            self.channel_map = channel_map_to_json(channel_map_from_json(self.channel_map or []))
            for entry in self.channel_map:
                if entry.get("unit", NONE) != NONE:
                    entry["unit"] = require_unit(str(entry["unit"])).symbol
            if layout := self.layout:
                layout.answered(self.channel_map, rate_hz=self.rate_hz, unit=self.unit)
        except InputError as error:
            raise ValidationError({"channel_map": str(error)}) from None
        try:
            self.exclusions = [each.to_json() for each in self._checked_exclusions()]
        except InputError as error:
            raise ValidationError({"exclusions": str(error)}) from None

    def _checked_exclusions(self) -> list[Exclusion]:
        if not isinstance(self.exclusions, list) or len(self.exclusions) > MOST_EXCLUSIONS:
            raise InputError(f"Exclusions are a list of at most {MOST_EXCLUSIONS}. Join stretches that lie close.")
        exclusions = list(dict.fromkeys(map(Exclusion.from_json, self.exclusions)))
        # Only new ones: an old one that a corrected rate has put past the end must not block undoing another.
        known = self.analysis.parameters.exclusions if self.analysis else ()
        new = [each for each in exclusions if each not in known]
        if new and (channels := self.channels):
            end_s = max((each["n_samples"] / each["rate_hz"] for each in channels if each["rate_hz"]), default=None)
            for each in new:
                if each.index is not None and each.index >= len(channels):
                    raise InputError(f"There is no channel {each.index}. Choose one from 0 to {len(channels) - 1}.")
                if each.span and end_s and each.span.start_s >= end_s:
                    raise InputError(f"The stretch starts after the recording's end. Start it before {end_s:.2f} s.")
        return exclusions

    @property
    def channels(self) -> list[dict[str, Any]]:
        """As a worker last described them. Empty until one has read the file."""
        stored = self.analyses.filter(description__isnull=False).values_list("description", flat=True).first()
        return stored["channels"] if stored else []

    @property
    def layout(self) -> Layout | None:
        """None until a worker has read the file."""
        if self._state.adding:
            return None
        stored = self.analyses.exclude(fingerprint="").values_list("layout", flat=True).first()
        return Layout.from_json(stored) if stored else None

    @property
    def meant_map(self) -> ChannelMap:
        """Its own channel map, with the meaning that it had when it was first applied."""
        read = self.analyses.exclude(fingerprint="").reverse().values_list("parameters", "layout")
        for parameters, layout in read if self.channel_map else ():
            if layout and parameters.channel_map == self.channel_map:
                return Layout.from_json(layout).meant(self.channel_map)
        return self.channel_map

    @property
    def applied_map(self) -> ChannelMap:
        """That of its latest analysis: the site's montage as it was then, or else its own."""
        if self.analysis and self.analysis.montage and (layout := self.layout):
            return layout.meant(self.analysis.montage["channel_map"])
        return self.meant_map

    @property
    def parameters(self) -> Parameters:
        return Parameters(
            task=Task(self.task),
            rate_hz=self.rate_hz,
            unit=self.unit or None,
            channel_map=self.channel_map,
            exclusions=tuple(map(Exclusion.from_json, self.exclusions)),
            span=self.span,
        )


class Analysis(Job):
    """One run on a recording. Once it has ended it never changes: running again adds another."""

    site_lookup = "recording__session_site"
    queue = ANALYSIS_QUEUE

    recording = models.ForeignKey(Recording, models.CASCADE, related_name="analyses")
    parameters: Parameters = ParametersField()  # type: ignore[assignment]
    code_version = models.CharField(max_length=32, blank=True)
    description = models.JSONField(null=True, help_text="What the file holds, as `emgweb inspect` gives it.")
    layout = models.JSONField(null=True, help_text="What the file itself says of its channels.")
    fingerprint = models.CharField(max_length=64, blank=True, help_text="The layout's.")
    montage = models.JSONField(null=True, help_text="The site's montage as it was applied: id, saved_at, channel_map.")
    montage_inherited = models.BooleanField(
        default=False, help_text="The montage, or the lack of one, is the earlier analysis's and not the site's now."
    )
    results = models.JSONField(null=True, help_text="As `emgweb analyze` gives them.")
    features = models.JSONField(default=dict, help_text="The results' usable values alone, for statistics over many.")
    feature_version = models.PositiveSmallIntegerField(null=True, help_text="The results', to filter by unread.")
    verdict = models.CharField(max_length=4, blank=True, help_text="The results' quality, for lists to filter by.")
    simulated = models.BooleanField(default=False)
    series = models.FileField(upload_to="series/%Y/%m", blank=True)
    outline = models.FileField(upload_to="outlines/%Y/%m", blank=True)
    traces = models.FileField(upload_to="traces/%Y/%m", blank=True)

    class Meta(Job.Meta):
        ordering = ("-created_at", "id")
        verbose_name_plural = "analyses"
        indexes = [
            *Job.Meta.indexes,
            models.Index(fields=("status", "-created_at"), name="analysis_by_status"),
            models.Index(fields=("verdict", "-created_at"), name="analysis_by_verdict"),
            models.Index(fields=("updated_at",), name="analysis_updated"),
        ]
        constraints = [
            *Job.Meta.constraints,
            models.CheckConstraint(
                condition=~Q(status=Status.DONE) | Q(results__isnull=False), name="analysis_done_has_results"
            ),
        ]

    def __str__(self) -> str:
        return f"Analysis {self.pk}"

    @property
    def task_label(self) -> str:
        return self.parameters.task.label

    @property
    def usable(self) -> bool:
        return self.status == Status.DONE and self.verdict in USABLE_VERDICTS

    @property
    def outdated(self) -> bool:
        return self.is_outdated(Results.from_json(self.results) if self.results else None)

    def is_outdated(self, results: Results | None) -> bool:
        """Whether this release computes other numbers, or more. `results` are its own, whole or in outline."""
        return self.feature_version not in (None, SHARED_VERSION) or bool(results and is_outdated(results))

    @property
    def needs(self) -> list[str]:
        return self.description["needs"] if self.description else []


class Montage(Record):
    """A site's answers for every file of one layout that is recorded with the sensors in the same places."""

    site_lookup = "site"
    fixed_fields = ("site",)

    site = models.ForeignKey(Site, models.CASCADE, related_name="montages")
    fingerprint = models.CharField(max_length=64)
    arrangement = models.CharField(max_length=16, choices=ARRANGEMENT_CHOICES, db_column="placement")
    # Not editable, which keeps it off the audit trail: a channel's name may hold a patient's.
    layout = models.JSONField(editable=False)
    channel_map = models.JSONField()
    saved_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, editable=False)

    class Meta:
        ordering = ("-updated_at", "id")
        constraints = [models.UniqueConstraint(fields=("site", "fingerprint", "arrangement"), name="montage_unique")]

    def __str__(self) -> str:
        return f"{self.site}, {self.get_arrangement_display()}"

    @property
    def tasks(self) -> list[str]:
        return [str(task) for task in Task if task.declared.arrangement.key == self.arrangement]

    @property
    def automatic(self) -> bool:
        """Whether it is applied unasked. Where the device or the arrangement could be any, it is only proposed."""
        return bool(ARRANGEMENTS[self.arrangement].limbs) and not Layout.from_json(self.layout).anonymous

    @property
    def channels(self) -> list[Traits]:
        return Layout.from_json(self.layout).answered(self.channel_map, rate_hz=None, unit=None)
