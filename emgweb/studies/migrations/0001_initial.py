import datetime
import uuid

import django.core.validators
import django.db.models.deletion
import django.db.models.lookups
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import emgweb.studies.models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Study",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("updated_at", models.DateTimeField(auto_now=True)),
                ("name", models.CharField(max_length=120, unique=True)),
                ("description", models.TextField(blank=True, max_length=4000)),
                (
                    "protocol",
                    models.JSONField(blank=True, default=list, help_text="The tasks expected at each visit, in order."),
                ),
                ("blinded", models.BooleanField(default=False, help_text="Site staff see neither groups nor scores.")),
                (
                    "requires_second_factor",
                    models.BooleanField(default=False, help_text="Members sign in with a one-time code too."),
                ),
                (
                    "simulated",
                    models.BooleanField(default=False, editable=False, help_text="Its subjects are simulated."),
                ),
            ],
            options={
                "verbose_name_plural": "studies",
                "ordering": ("name",),
            },
        ),
        migrations.CreateModel(
            name="Site",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("updated_at", models.DateTimeField(auto_now=True)),
                ("name", models.CharField(max_length=120)),
                (
                    "time_zone",
                    models.CharField(
                        help_text="Such as Europe/Helsinki.",
                        max_length=64,
                        validators=[emgweb.studies.models.validate_time_zone],
                    ),
                ),
                (
                    "study",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="sites", to="studies.study"
                    ),
                ),
            ],
            options={
                "ordering": ("name", "id"),
            },
        ),
        migrations.CreateModel(
            name="Membership",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("updated_at", models.DateTimeField(auto_now=True)),
                (
                    "role",
                    models.CharField(
                        choices=[
                            ("manager", "Manager"),
                            ("investigator", "Investigator"),
                            ("staff", "Site staff"),
                            ("monitor", "Monitor"),
                        ],
                        max_length=16,
                    ),
                ),
                ("ends_at", models.DateTimeField(blank=True, help_text="From then on it grants nothing.", null=True)),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="memberships",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "site",
                    models.ForeignKey(
                        blank=True,
                        help_text="Empty for all sites.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        to="studies.site",
                    ),
                ),
                (
                    "study",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="memberships", to="studies.study"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Subject",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("updated_at", models.DateTimeField(auto_now=True)),
                ("code", models.CharField(help_text="The pseudonym in this study. Never a name.", max_length=64)),
                (
                    "group",
                    models.CharField(
                        default="unknown",
                        help_text="pd, control, unknown, or another name such as als.",
                        max_length=32,
                        validators=[
                            django.core.validators.RegexValidator(
                                "^[^\\W_][\\w -]*\\Z", "Use letters, digits, spaces and hyphens."
                            )
                        ],
                    ),
                ),
                ("sex", models.CharField(blank=True, choices=[("f", "Female"), ("m", "Male")], max_length=1)),
                (
                    "birth_year",
                    models.PositiveSmallIntegerField(
                        blank=True, null=True, validators=[django.core.validators.MinValueValidator(1900)]
                    ),
                ),
                (
                    "site",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="subjects", to="studies.site"
                    ),
                ),
            ],
            options={
                "ordering": ("code", "id"),
            },
        ),
        migrations.CreateModel(
            name="Session",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("updated_at", models.DateTimeField(auto_now=True)),
                ("label", models.CharField(blank=True, help_text="Such as baseline or 2 h.", max_length=64)),
                (
                    "started_at",
                    models.DateTimeField(
                        blank=True, help_text="Without an offset, in the site's time zone.", null=True
                    ),
                ),
                (
                    "started_on",
                    models.DateField(
                        blank=True,
                        help_text="Only where the time of day is not known. Such a visit has no time since dose.",
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(datetime.date(1900, 1, 1)),
                            django.core.validators.MaxValueValidator(datetime.date(2200, 12, 31)),
                        ],
                        verbose_name="date",
                    ),
                ),
                (
                    "placed_at",
                    models.DateTimeField(
                        editable=False,
                        help_text="The start, or else noon of the date. For ordering, never for timing.",
                        null=True,
                    ),
                ),
                (
                    "medication_state",
                    models.CharField(
                        choices=[
                            ("off", "OFF"),
                            ("on", "ON"),
                            ("none", "Takes no medication"),
                            ("unknown", "Not known"),
                        ],
                        default="unknown",
                        max_length=8,
                    ),
                ),
                (
                    "updrs_iii",
                    models.PositiveSmallIntegerField(
                        blank=True,
                        null=True,
                        validators=[django.core.validators.MaxValueValidator(132)],
                        verbose_name="UPDRS-III",
                    ),
                ),
                (
                    "hoehn_yahr",
                    models.FloatField(
                        blank=True,
                        choices=[
                            (0, "0"),
                            (1, "1"),
                            (1.5, "1.5"),
                            (2, "2"),
                            (2.5, "2.5"),
                            (3, "3"),
                            (4, "4"),
                            (5, "5"),
                        ],
                        null=True,
                        verbose_name="Hoehn and Yahr stage",
                    ),
                ),
                (
                    "locked_at",
                    models.DateTimeField(
                        editable=False, help_text="Since when nothing in it can be changed.", null=True
                    ),
                ),
                (
                    "recorded_tasks",
                    models.TextField(
                        blank=True,
                        editable=False,
                        help_text="Its recordings' tasks, each between spaces, to filter by without a join.",
                    ),
                ),
                (
                    "subject",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="sessions", to="studies.subject"
                    ),
                ),
            ],
            options={
                "ordering": ("-created_at", "id"),
            },
        ),
        migrations.CreateModel(
            name="MedicationDose",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("updated_at", models.DateTimeField(auto_now=True)),
                ("taken_at", models.DateTimeField(help_text="Without an offset, in the site's time zone.")),
                ("drug", models.CharField(max_length=120)),
                (
                    "amount_mg",
                    models.FloatField(
                        blank=True,
                        null=True,
                        validators=[django.core.validators.MaxValueValidator(100000)],
                        verbose_name="amount (mg)",
                    ),
                ),
                (
                    "subject",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="doses", to="studies.subject"
                    ),
                ),
            ],
            options={
                "ordering": ("-taken_at", "id"),
            },
        ),
        migrations.AddConstraint(
            model_name="site",
            constraint=models.UniqueConstraint(
                fields=("study", "name"),
                name="site_name_unique",
                violation_error_message="The study already has a site of this name.",
            ),
        ),
        migrations.AddConstraint(
            model_name="membership",
            constraint=models.UniqueConstraint(fields=("user", "site"), name="one_membership_per_site"),
        ),
        migrations.AddConstraint(
            model_name="membership",
            constraint=models.UniqueConstraint(
                condition=models.Q(("site", None)), fields=("user", "study"), name="one_membership_per_study"
            ),
        ),
        migrations.AddConstraint(
            model_name="membership",
            constraint=models.CheckConstraint(
                condition=models.Q(("role__in", ["manager", "investigator", "staff", "monitor"])),
                name="membership_role_known",
            ),
        ),
        migrations.AddConstraint(
            model_name="membership",
            constraint=models.CheckConstraint(
                condition=models.Q(("site", None), ("role__in", ("staff", "monitor")), _connector="OR"),
                name="leading_roles_span_all_sites",
                violation_error_message="Managers and investigators work across all sites. Leave the site empty.",
            ),
        ),
        migrations.AddIndex(
            model_name="subject",
            index=models.Index(fields=["code", "id"], name="subject_by_code"),
        ),
        migrations.AddIndex(
            model_name="subject",
            index=models.Index(fields=["updated_at"], name="subject_updated"),
        ),
        migrations.AddConstraint(
            model_name="subject",
            constraint=models.UniqueConstraint(
                fields=("site", "code"),
                name="subject_code_unique",
                violation_error_message="The site already has a subject with this code.",
            ),
        ),
        migrations.AddConstraint(
            model_name="subject",
            constraint=models.CheckConstraint(
                condition=models.Q(("sex__in", ("", "f", "m"))), name="subject_sex_known"
            ),
        ),
        migrations.AddConstraint(
            model_name="subject",
            constraint=models.CheckConstraint(
                condition=models.Q(models.Q(("code", ""), _negated=True), models.Q(("group", ""), _negated=True)),
                name="subject_has_code_and_group",
            ),
        ),
        migrations.AddIndex(
            model_name="session",
            index=models.Index(fields=["-created_at", "id"], name="session_newest"),
        ),
        migrations.AddIndex(
            model_name="session",
            index=models.Index(
                django.db.models.lookups.IsNull(models.F("placed_at"), True),
                models.OrderBy(models.F("placed_at"), descending=True),
                models.F("id"),
                name="session_latest",
            ),
        ),
        migrations.AddIndex(
            model_name="session",
            index=models.Index(fields=["updated_at"], name="session_updated"),
        ),
        migrations.AddConstraint(
            model_name="session",
            constraint=models.CheckConstraint(
                condition=models.Q(("started_at", None), ("started_on", None), _connector="OR"),
                name="session_has_time_or_date",
                violation_error_message="Give the time of the visit’s start or its date alone, not both.",
            ),
        ),
        migrations.AddConstraint(
            model_name="session",
            constraint=models.CheckConstraint(
                condition=models.Q(("updrs_iii__lte", 132)), name="session_updrs_in_range"
            ),
        ),
        migrations.AddConstraint(
            model_name="session",
            constraint=models.CheckConstraint(
                condition=models.Q(("hoehn_yahr__in", (0, 1, 1.5, 2, 2.5, 3, 4, 5))), name="session_stage_known"
            ),
        ),
        migrations.AddConstraint(
            model_name="session",
            constraint=models.CheckConstraint(
                condition=models.Q(("medication_state__in", ["off", "on", "none", "unknown"])),
                name="session_state_known",
            ),
        ),
        migrations.AddIndex(
            model_name="medicationdose",
            index=models.Index(fields=["-taken_at", "id"], name="dose_latest"),
        ),
        migrations.AddIndex(
            model_name="medicationdose",
            index=models.Index(fields=["updated_at"], name="dose_updated"),
        ),
        migrations.AddConstraint(
            model_name="medicationdose",
            constraint=models.UniqueConstraint(
                fields=("subject", "taken_at", "drug"),
                name="dose_unique",
                violation_error_message="This dose is already entered.",
            ),
        ),
        migrations.AddConstraint(
            model_name="medicationdose",
            constraint=models.CheckConstraint(
                condition=models.Q(("amount_mg__gt", 0)),
                name="dose_amount_positive",
                violation_error_message="The amount must be above zero.",
            ),
        ),
    ]
