from collections.abc import Iterable
from contextlib import suppress
from datetime import date, datetime, time
from functools import cache
from typing import Any
from zoneinfo import ZoneInfo, available_timezones

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator, RegexValidator
from django.db import models
from django.db.models import F, Q
from django.db.models.lookups import IsNull
from django.utils import timezone

from analysis.io.lists.manifest import task_key, task_of
from analysis.io.lists.rows import as_code
from analysis.tasks import Task
from emgweb.base.record import Record

TASK_CHOICES = [(str(task), task.label) for task in Task]
_time_zones = cache(available_timezones)


def validate_time_zone(name: str) -> None:
    if name not in _time_zones():
        raise ValidationError("This is no known time zone. Give a name such as Europe/Helsinki.")


class Study(Record):
    study_lookup = "pk"

    name = models.CharField(max_length=120, unique=True)
    description = models.TextField(blank=True, max_length=4000)
    protocol = models.JSONField(default=list, blank=True, help_text="The tasks expected at each visit, in order.")
    blinded = models.BooleanField(default=False, help_text="Site staff see neither groups nor scores.")
    requires_second_factor = models.BooleanField(default=False, help_text="Members sign in with a one-time code too.")
    simulated = models.BooleanField(default=False, editable=False, help_text="Its subjects are simulated.")

    class Meta:
        ordering = ("name",)
        verbose_name_plural = "studies"

    def __str__(self) -> str:
        return self.name

    def clean(self) -> None:
        known = [*Task, *(str(own.pk) for own in OwnTask.objects.filter(study=self.pk))]
        if not isinstance(self.protocol, list) or any(task not in known for task in self.protocol):
            raise ValidationError({"protocol": f"Give a list of the study’s own tasks or of {', '.join(Task)}."})
        self.protocol = list(dict.fromkeys(map(str, self.protocol)))


class OwnTask(Record):
    """A task that a study has named. Its recordings are analysed, scored and given control ranges as its base."""

    study_lookup = "study"
    fixed_fields = ("study", "base")

    study = models.ForeignKey(Study, models.PROTECT, related_name="own_tasks")
    name = models.CharField(max_length=64, help_text="Such as Rest, eyes open. Never a subject’s name or group.")
    base = models.CharField(
        "based on",
        max_length=32,
        choices=TASK_CHOICES,
        help_text="Its recordings are analysed, scored and given control ranges as this task, together with this "
        "task’s other recordings. It cannot be changed later.",
    )
    instructions = models.TextField(
        blank=True, max_length=1000, help_text="For the visit page. Left empty, they are those of the base task."
    )

    class Meta:
        ordering = ("name", "id")
        constraints = [
            models.UniqueConstraint(
                fields=("study", "name"),
                name="own_task_name_unique",
                violation_error_message="The study already has a task of this name.",
            )
        ]

    def __str__(self) -> str:
        return self.name

    def clean(self) -> None:
        """A manifest gives a task by its name, so no two may read alike to it."""
        self.name = as_code(self.name)
        key = task_key(self.name)
        if self.name and not (key and self.name.isprintable()):
            raise ValidationError({"name": "Give a name with letters or digits, and without invisible characters."})
        with suppress(KeyError):
            raise ValidationError({"name": f"emgweb already has the task “{task_of(key).label}”. Choose another name."})
        for other in OwnTask.objects.filter(study=self.study_id).exclude(pk=self.pk):
            if task_key(other.name) == key:
                raise ValidationError({"name": f"The study already has the task “{other}”. Choose another name."})


class Site(Record):
    site_lookup = "pk"
    fixed_fields = ("study",)

    study = models.ForeignKey(Study, models.PROTECT, related_name="sites")
    name = models.CharField(max_length=120)
    time_zone = models.CharField(max_length=64, validators=[validate_time_zone], help_text="Such as Europe/Helsinki.")

    class Meta:
        ordering = ("name", "id")
        constraints = [
            models.UniqueConstraint(
                fields=("study", "name"),
                name="site_name_unique",
                violation_error_message="The study already has a site of this name.",
            )
        ]

    def __str__(self) -> str:
        return self.name

    def save(self, *args: Any, **options: Any) -> None:
        super().save(*args, **options)
        dated = Session.objects.filter(subject__site=self, started_on__isnull=False)
        for day in set(dated.values_list("started_on", flat=True)):  # The time zone may have changed.
            dated.filter(started_on=day).update(placed_at=self.noon_of(day))

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)

    def noon_of(self, day: date | None) -> datetime | None:
        return datetime.combine(day, time(12), self.zone) if day else None

    def localize(self, moment: datetime) -> datetime:
        """A time as typed at this site. One that a change of the clocks skips or repeats is refused."""
        if timezone.is_aware(moment):
            return moment
        first, second = (moment.replace(tzinfo=self.zone, fold=fold) for fold in (0, 1))
        if first.utcoffset() != second.utcoffset():
            raise ValidationError(
                f"The clocks in {self.time_zone} changed around {moment:%Y-%m-%d %H:%M}. "
                f"Add the offset from UTC: {first:%z} before the change, {second:%z} after it."
            )
        return first


class Role(models.TextChoices):
    MANAGER = "manager"
    INVESTIGATOR = "investigator"
    STAFF = "staff", "Site staff"
    MONITOR = "monitor"


class Membership(Record):
    fixed_fields = ("study", "user")

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="memberships")
    study = models.ForeignKey(Study, models.PROTECT, related_name="memberships")
    site = models.ForeignKey(Site, models.PROTECT, null=True, blank=True, help_text="Empty for all sites.")
    role = models.CharField(max_length=16, choices=Role)
    ends_at = models.DateTimeField(null=True, blank=True, help_text="From then on it grants nothing.")

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=("user", "site"), name="one_membership_per_site"),
            models.UniqueConstraint(fields=("user", "study"), condition=Q(site=None), name="one_membership_per_study"),
            models.CheckConstraint(condition=Q(role__in=Role.values), name="membership_role_known"),
            models.CheckConstraint(
                condition=Q(site=None) | Q(role__in=(Role.STAFF, Role.MONITOR)),
                name="leading_roles_span_all_sites",
                violation_error_message="Managers and investigators work across all sites. Leave the site empty.",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.user}, {self.role} in {self.site or self.study}"

    def clean(self) -> None:
        if self.site and self.site.study_id != self.study_id:
            raise ValidationError({"site": "This site belongs to another study."})


class Sex(models.TextChoices):
    FEMALE = "f"
    MALE = "m"


class Subject(Record):
    site_lookup = "site"
    fixed_fields = ("site",)

    site = models.ForeignKey(Site, models.PROTECT, related_name="subjects")
    code = models.CharField(max_length=64, help_text="The pseudonym in this study. Never a name.")
    group = models.CharField(
        max_length=32,
        default="unknown",
        validators=[RegexValidator(r"^[^\W_][\w -]*\Z", "Use letters, digits, spaces and hyphens.")],
        help_text="pd, control, unknown, or another name such as als.",
    )
    sex = models.CharField(max_length=1, choices=Sex, blank=True)
    birth_year = models.PositiveSmallIntegerField(null=True, blank=True, validators=[MinValueValidator(1900)])

    class Meta:
        ordering = ("code", "id")
        indexes = [
            models.Index(fields=("code", "id"), name="subject_by_code"),
            models.Index(fields=("updated_at",), name="subject_updated"),
        ]
        constraints = [
            # Unique within the site, not the study: a clash would tell one site of another's subjects.
            models.UniqueConstraint(
                fields=("site", "code"),
                name="subject_code_unique",
                violation_error_message="The site already has a subject with this code.",
            ),
            models.CheckConstraint(condition=Q(sex__in=("", *Sex.values)), name="subject_sex_known"),
            models.CheckConstraint(condition=~Q(code="") & ~Q(group=""), name="subject_has_code_and_group"),
        ]

    def __str__(self) -> str:
        return self.code

    def clean(self) -> None:
        self.group = self.group.lower()
        if self.birth_year and self.birth_year > timezone.now().year:
            raise ValidationError({"birth_year": "This year lies in the future."})


class MedicationState(models.TextChoices):
    OFF = "off", "OFF"
    ON = "on", "ON"
    NONE = "none", "Takes no medication"
    UNKNOWN = "unknown", "Not known"


HOEHN_YAHR_STAGES = (0, 1, 1.5, 2, 2.5, 3, 4, 5)
UPDRS_III_MOST = 132


def tasks_text(tasks: Iterable[str]) -> str:
    """As `Session.recorded_tasks` holds them."""
    return f" {' '.join(sorted(set(tasks)))} "


class Session(Record):
    """One visit."""

    site_lookup = "subject__site"
    fixed_fields = ("subject",)

    subject = models.ForeignKey(Subject, models.CASCADE, related_name="sessions")
    label = models.CharField(max_length=64, blank=True, help_text="Such as baseline or 2 h.")
    started_at = models.DateTimeField(null=True, blank=True, help_text="Without an offset, in the site's time zone.")
    started_on = models.DateField(
        "date",
        null=True,
        blank=True,
        validators=[MinValueValidator(date(1900, 1, 1)), MaxValueValidator(date(2200, 12, 31))],
        help_text="Only where the time of day is not known. Such a visit has no time since dose.",
    )
    placed_at = models.DateTimeField(
        null=True, editable=False, help_text="The start, or else noon of the date. For ordering, never for timing."
    )
    medication_state = models.CharField(max_length=8, choices=MedicationState, default=MedicationState.UNKNOWN)
    updrs_iii = models.PositiveSmallIntegerField(
        "UPDRS-III", null=True, blank=True, validators=[MaxValueValidator(UPDRS_III_MOST)]
    )
    hoehn_yahr = models.FloatField(
        "Hoehn and Yahr stage", null=True, blank=True, choices=[(stage, f"{stage:g}") for stage in HOEHN_YAHR_STAGES]
    )
    locked_at = models.DateTimeField(null=True, editable=False, help_text="Since when nothing in it can be changed.")
    recorded_tasks = models.TextField(
        blank=True, editable=False, help_text="Its recordings' tasks, each between spaces, to filter by without a join."
    )

    class Meta:
        ordering = ("-created_at", "id")
        indexes = [
            models.Index(fields=("-created_at", "id"), name="session_newest"),
            # Undated ones last. SQLite has no NULLS LAST in an index.
            models.Index(IsNull(F("placed_at"), True), F("placed_at").desc(), "id", name="session_latest"),
            models.Index(fields=("updated_at",), name="session_updated"),
        ]
        constraints = [
            models.CheckConstraint(
                condition=Q(started_at=None) | Q(started_on=None),
                name="session_has_time_or_date",
                violation_error_message="Give the time of the visit’s start or its date alone, not both.",
            ),
            models.CheckConstraint(condition=Q(updrs_iii__lte=UPDRS_III_MOST), name="session_updrs_in_range"),
            models.CheckConstraint(condition=Q(hoehn_yahr__in=HOEHN_YAHR_STAGES), name="session_stage_known"),
            models.CheckConstraint(
                condition=Q(medication_state__in=MedicationState.values), name="session_state_known"
            ),
        ]

    def __str__(self) -> str:
        start = f"{self.started_at.astimezone(self.site.zone):%Y-%m-%d %H:%M}" if self.started_at else self.started_on
        return f"{self.subject}, {self.label or start or 'undated'}"

    def save(self, *args: Any, **options: Any) -> None:
        self.placed_at = self.site.noon_of(self.started_on) if self.started_on else self.started_at
        if not self._state.adding:  # A recording may have arrived since this copy was read.
            self.note_tasks()
            self.time_parts()
        super().save(*args, **options)

    def note_tasks(self) -> None:
        """Call it while holding the session's row, as every writer of its recordings does."""
        held = self.recordings.filter(split_at=None).order_by().values_list("own_task", "task")
        self.recorded_tasks = tasks_text(str(own or task) for own, task in held)
        Session.objects.filter(pk=self.pk).update(recorded_tasks=self.recorded_tasks)

    def time_parts(self) -> None:
        """Moves the parts of its split recordings along, once its own start or a whole's has changed."""
        for part in self.recordings.exclude(whole=None).select_related("whole"):
            before = part.started_at
            part.follow_whole()
            if part.started_at != before:
                part.save(update_fields=("started_at", "updated_at"))

    @property
    def site(self) -> Site:
        return self.subject.site

    @property
    def day(self) -> date | None:
        """On the site's calendar."""
        return self.started_at.astimezone(self.site.zone).date() if self.started_at else self.started_on

    @property
    def age(self) -> int | None:
        """The subject's age at the visit, to within a year."""
        born = self.subject.birth_year
        return (self.started_at or self.started_on or self.created_at).year - born if born else None


class MedicationDose(Record):
    site_lookup = "subject__site"
    fixed_fields = ("subject",)

    subject = models.ForeignKey(Subject, models.CASCADE, related_name="doses")
    taken_at = models.DateTimeField(help_text="Without an offset, in the site's time zone.")
    drug = models.CharField(max_length=120)
    amount_mg = models.FloatField("amount (mg)", null=True, blank=True, validators=[MaxValueValidator(100_000)])

    class Meta:
        ordering = ("-taken_at", "id")
        indexes = [
            models.Index(fields=("-taken_at", "id"), name="dose_latest"),
            models.Index(fields=("updated_at",), name="dose_updated"),
        ]
        constraints = [
            models.UniqueConstraint(
                fields=("subject", "taken_at", "drug"),
                name="dose_unique",
                violation_error_message="This dose is already entered.",
            ),
            models.CheckConstraint(
                condition=Q(amount_mg__gt=0),
                name="dose_amount_positive",
                violation_error_message="The amount must be above zero.",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.drug} {self.amount_mg:g} mg" if self.amount_mg else self.drug

    @property
    def site(self) -> Site:
        return self.subject.site
