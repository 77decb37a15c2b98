import uuid

import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("recordings", "0001_initial"),
        ("studies", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Model",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("updated_at", models.DateTimeField(auto_now=True)),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("queued", "Queued"),
                            ("running", "Running"),
                            ("needs_input", "Needs input"),
                            ("done", "Done"),
                            ("failed", "Failed"),
                        ],
                        default="queued",
                        editable=False,
                        max_length=12,
                    ),
                ),
                ("message", models.TextField(blank=True, editable=False, help_text="Why it failed, or what it needs.")),
                ("progress", models.FloatField(default=0, editable=False, help_text="From 0 to 1.")),
                ("attempts", models.PositiveSmallIntegerField(default=0, editable=False)),
                (
                    "due_at",
                    models.DateTimeField(
                        default=django.utils.timezone.now,
                        editable=False,
                        help_text="When the sweeper steps in, unless a worker is heard from.",
                    ),
                ),
                ("started_at", models.DateTimeField(editable=False, null=True)),
                ("finished_at", models.DateTimeField(editable=False, null=True)),
                ("version", models.PositiveIntegerField(editable=False, help_text="Counts from 1 within the study.")),
                ("recipe", models.CharField(default="auto", max_length=32)),
                (
                    "positive",
                    models.CharField(default="pd", help_text="The group that is told from controls.", max_length=32),
                ),
                ("tasks", models.JSONField(help_text="The tasks that it is trained on and scores.")),
                (
                    "medication_state",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("off", "OFF"),
                            ("on", "ON"),
                            ("none", "Takes no medication"),
                            ("unknown", "Not known"),
                        ],
                        help_text="Of the patients' sessions. Empty for any.",
                        max_length=8,
                    ),
                ),
                ("seed", models.PositiveIntegerField(default=0)),
                (
                    "permutations",
                    models.PositiveIntegerField(default=0, help_text="Rounds of the permutation test. 0 for none."),
                ),
                ("activate_when_trained", models.BooleanField(default=False)),
                ("file", models.FileField(blank=True, editable=False, upload_to="models")),
                (
                    "report",
                    models.JSONField(
                        editable=False, help_text="Its evaluation, as `emgweb evaluate` gives it.", null=True
                    ),
                ),
                (
                    "simulated",
                    models.BooleanField(default=False, editable=False, help_text="It was trained on simulated data."),
                ),
                ("code_version", models.CharField(blank=True, editable=False, max_length=32)),
                ("library_versions", models.JSONField(default=dict, editable=False)),
                (
                    "needs",
                    models.JSONField(
                        editable=False, help_text="The tasks, channels and feature version it needs.", null=True
                    ),
                ),
                (
                    "subject_aliases",
                    models.JSONField(default=dict, editable=False, help_text="By id, a subject's name in the file."),
                ),
                (
                    "created_by",
                    models.ForeignKey(
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "excluded_subjects",
                    models.ManyToManyField(
                        blank=True, help_text="Those to leave out.", related_name="+", to="studies.subject"
                    ),
                ),
                (
                    "sites",
                    models.ManyToManyField(
                        blank=True, help_text="The cohort's sites. Empty for all.", related_name="+", to="studies.site"
                    ),
                ),
                (
                    "study",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="models", to="studies.study"
                    ),
                ),
                (
                    "subjects",
                    models.ManyToManyField(editable=False, related_name="trained_models", to="studies.subject"),
                ),
            ],
            options={
                "ordering": ("-created_at", "id"),
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="ActiveModel",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "task",
                    models.CharField(
                        choices=[
                            ("walk_10m", "10-metre walk"),
                            ("heel_toe", "Heel-toe tapping"),
                            ("foot_rotation", "Foot rotation"),
                            ("seesaw", "Seesaw"),
                            ("free_walk", "Free walk"),
                            ("elbow_hold", "Elbow hold"),
                            ("rest", "Rest"),
                            ("finger_lift", "Finger lift"),
                            ("contraction", "Sustained contraction"),
                            ("other", "Other"),
                        ],
                        max_length=16,
                    ),
                ),
                (
                    "study",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="studies.study"
                    ),
                ),
                (
                    "model",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="active_for", to="scoring.model"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Activation",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("updated_at", models.DateTimeField(auto_now=True)),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("queued", "Queued"),
                            ("running", "Running"),
                            ("needs_input", "Needs input"),
                            ("done", "Done"),
                            ("failed", "Failed"),
                        ],
                        default="queued",
                        editable=False,
                        max_length=12,
                    ),
                ),
                ("message", models.TextField(blank=True, editable=False, help_text="Why it failed, or what it needs.")),
                ("progress", models.FloatField(default=0, editable=False, help_text="From 0 to 1.")),
                ("attempts", models.PositiveSmallIntegerField(default=0, editable=False)),
                (
                    "due_at",
                    models.DateTimeField(
                        default=django.utils.timezone.now,
                        editable=False,
                        help_text="When the sweeper steps in, unless a worker is heard from.",
                    ),
                ),
                ("started_at", models.DateTimeField(editable=False, null=True)),
                ("finished_at", models.DateTimeField(editable=False, null=True)),
                (
                    "created_by",
                    models.ForeignKey(
                        null=True, on_delete=django.db.models.deletion.PROTECT, to=settings.AUTH_USER_MODEL
                    ),
                ),
                (
                    "model",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="activations", to="scoring.model"
                    ),
                ),
            ],
            options={
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Score",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("updated_at", models.DateTimeField(auto_now=True)),
                ("probability", models.FloatField(null=True)),
                ("withheld", models.TextField(blank=True, help_text="Why there is no probability.")),
                (
                    "detail",
                    models.JSONField(help_text="All that the model said: interval, assumed prevalence and so on."),
                ),
                (
                    "analysis",
                    models.ForeignKey(
                        help_text="Empty for the session's summary.",
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="scores",
                        to="recordings.analysis",
                    ),
                ),
                (
                    "inputs",
                    models.ManyToManyField(
                        help_text="The analyses behind a session's summary.", related_name="+", to="recordings.analysis"
                    ),
                ),
                (
                    "model",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="scores", to="scoring.model"
                    ),
                ),
                (
                    "session",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="scores", to="studies.session"
                    ),
                ),
            ],
            options={
                "ordering": ("-created_at", "id"),
            },
        ),
        migrations.CreateModel(
            name="IndexBasis",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("updated_at", models.DateTimeField(auto_now=True)),
                ("version", models.PositiveIntegerField(editable=False, help_text="Counts from 1 within the study.")),
                (
                    "task",
                    models.CharField(
                        choices=[
                            ("walk_10m", "10-metre walk"),
                            ("heel_toe", "Heel-toe tapping"),
                            ("foot_rotation", "Foot rotation"),
                            ("seesaw", "Seesaw"),
                            ("free_walk", "Free walk"),
                            ("elbow_hold", "Elbow hold"),
                            ("rest", "Rest"),
                            ("finger_lift", "Finger lift"),
                            ("contraction", "Sustained contraction"),
                            ("other", "Other"),
                        ],
                        max_length=16,
                    ),
                ),
                ("active", models.BooleanField(default=False, editable=False)),
                ("fitted", models.JSONField(editable=False, help_text="As `MotorIndex.to_json` gives it.")),
                (
                    "simulated",
                    models.BooleanField(default=False, editable=False, help_text="It was fitted on simulated data."),
                ),
                ("code_version", models.CharField(editable=False, max_length=32)),
                (
                    "created_by",
                    models.ForeignKey(
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "study",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT, related_name="index_bases", to="studies.study"
                    ),
                ),
                ("subjects", models.ManyToManyField(editable=False, related_name="index_bases", to="studies.subject")),
            ],
            options={
                "verbose_name_plural": "index bases",
                "ordering": ("-created_at", "id"),
                "constraints": [
                    models.UniqueConstraint(fields=("study", "version"), name="index_version_unique"),
                    models.UniqueConstraint(
                        condition=models.Q(("active", True)), fields=("study", "task"), name="one_active_index"
                    ),
                ],
            },
        ),
        migrations.AddIndex(
            model_name="model",
            index=models.Index(fields=["status", "due_at"], name="model_due"),
        ),
        migrations.AddConstraint(
            model_name="model",
            constraint=models.CheckConstraint(
                condition=models.Q(("status__in", ["queued", "running", "needs_input", "done", "failed"])),
                name="model_status_known",
            ),
        ),
        migrations.AddConstraint(
            model_name="model",
            constraint=models.UniqueConstraint(fields=("study", "version"), name="model_version_unique"),
        ),
        migrations.AddConstraint(
            model_name="activemodel",
            constraint=models.UniqueConstraint(fields=("study", "task"), name="one_active_model_per_task"),
        ),
        migrations.AddIndex(
            model_name="activation",
            index=models.Index(fields=["status", "due_at"], name="activation_due"),
        ),
        migrations.AddConstraint(
            model_name="activation",
            constraint=models.CheckConstraint(
                condition=models.Q(("status__in", ["queued", "running", "needs_input", "done", "failed"])),
                name="activation_status_known",
            ),
        ),
        migrations.AddConstraint(
            model_name="score",
            constraint=models.UniqueConstraint(fields=("analysis", "model"), name="score_once_per_model"),
        ),
        migrations.AddConstraint(
            model_name="score",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("probability__isnull", False), ("probability__range", (0, 1)), ("withheld", "")),
                    models.Q(("probability__isnull", True), models.Q(("withheld", ""), _negated=True)),
                    _connector="OR",
                ),
                name="score_has_probability_or_reason",
            ),
        ),
    ]
