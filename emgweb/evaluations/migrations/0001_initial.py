import uuid

import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("recordings", "0005_parts"),
        ("scoring", "0007_models_from_elsewhere"),
        ("studies", "0002_own_tasks"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Evaluation",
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
                ("number", models.PositiveIntegerField(editable=False, help_text="Counts from 1 within the study.")),
                (
                    "reference",
                    models.CharField(blank=True, help_text="The name of a reference model to validate.", max_length=32),
                ),
                ("target", models.CharField(blank=True, help_text="The rating to predict.", max_length=32)),
                (
                    "groups",
                    models.JSONField(
                        help_text="For a model, its two, the positive first. For a rating, those who count."
                    ),
                ),
                (
                    "tasks",
                    models.JSONField(
                        blank=True, help_text="Empty for a rating that takes those that most subjects did."
                    ),
                ),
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
                    models.PositiveIntegerField(default=0, help_text="Rounds with the ratings shuffled. 0 for none."),
                ),
                ("report", models.JSONField(editable=False, null=True)),
                (
                    "simulated",
                    models.BooleanField(default=False, editable=False, help_text="It rests on simulated data."),
                ),
                ("code_version", models.CharField(blank=True, editable=False, max_length=32)),
                (
                    "withdrawn_subjects",
                    models.PositiveIntegerField(
                        default=0,
                        editable=False,
                        help_text="How many of the subjects in its figures have withdrawn since.",
                    ),
                ),
                (
                    "removed_recordings",
                    models.PositiveIntegerField(
                        default=0,
                        editable=False,
                        help_text="How many of the recordings in its figures have been removed since.",
                    ),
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
                    "model",
                    models.ForeignKey(
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="validations",
                        to="scoring.model",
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
                        on_delete=django.db.models.deletion.PROTECT, related_name="evaluations", to="studies.study"
                    ),
                ),
                (
                    "trained_as",
                    models.ForeignKey(
                        editable=False,
                        help_text="The model itself, or that of which an uploaded one is a copy. Empty if its subjects are not known.",
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="scoring.model",
                    ),
                ),
            ],
            options={
                "ordering": ("-created_at", "id"),
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Entry",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("updated_at", models.DateTimeField(auto_now=True)),
                ("group", models.CharField(help_text="As it was then.", max_length=32)),
                (
                    "outcome",
                    models.CharField(
                        choices=[
                            ("used", "Used"),
                            ("withheld", "Ranked, but score withheld"),
                            ("left_out", "Left out"),
                        ],
                        default="used",
                        max_length=12,
                    ),
                ),
                (
                    "code",
                    models.CharField(
                        blank=True, help_text="Why it was left out, or its score withheld.", max_length=32
                    ),
                ),
                ("message", models.TextField(blank=True)),
                ("rating", models.FloatField(help_text="Its visit's, as it was then.", null=True)),
                (
                    "predicted",
                    models.FloatField(
                        help_text="For its visit, by a regression that never saw the subject.", null=True
                    ),
                ),
                (
                    "analysis",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="recordings.analysis",
                    ),
                ),
                (
                    "recording",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="recordings.recording",
                    ),
                ),
                (
                    "subject",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="studies.subject"
                    ),
                ),
                (
                    "evaluation",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="entries", to="evaluations.evaluation"
                    ),
                ),
            ],
            options={
                "verbose_name": "evaluation entry",
                "verbose_name_plural": "evaluation entries",
                "ordering": ("subject__code", "id"),
            },
        ),
        migrations.AddIndex(
            model_name="evaluation",
            index=models.Index(fields=["status", "due_at"], name="evaluation_due"),
        ),
        migrations.AddConstraint(
            model_name="evaluation",
            constraint=models.CheckConstraint(
                condition=models.Q(("status__in", ["queued", "running", "needs_input", "done", "failed"])),
                name="evaluation_status_known",
            ),
        ),
        migrations.AddConstraint(
            model_name="evaluation",
            constraint=models.UniqueConstraint(fields=("study", "number"), name="evaluation_number_unique"),
        ),
        migrations.AddConstraint(
            model_name="evaluation",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("model__isnull", False), ("reference", ""), ("target", "")),
                    models.Q(("model", None), ("target", ""), models.Q(("reference", ""), _negated=True)),
                    models.Q(("model", None), ("reference", ""), models.Q(("target", ""), _negated=True)),
                    _connector="OR",
                ),
                name="evaluation_asks_one_question",
            ),
        ),
    ]
