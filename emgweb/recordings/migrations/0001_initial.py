import uuid

import django.core.validators
import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("studies", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Analysis",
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
                ("parameters", models.JSONField()),
                ("code_version", models.CharField(blank=True, max_length=32)),
                (
                    "description",
                    models.JSONField(help_text="What the file holds, as `emgweb inspect` gives it.", null=True),
                ),
                ("layout", models.JSONField(help_text="What the file itself says of its channels.", null=True)),
                ("fingerprint", models.CharField(blank=True, help_text="The layout's.", max_length=64)),
                (
                    "montage",
                    models.JSONField(
                        help_text="The site's montage as it was applied: id, saved_at, channel_map.", null=True
                    ),
                ),
                (
                    "montage_inherited",
                    models.BooleanField(
                        default=False,
                        help_text="The montage, or the lack of one, is the earlier analysis's and not the site's now.",
                    ),
                ),
                ("results", models.JSONField(help_text="As `emgweb analyze` gives them.", null=True)),
                (
                    "features",
                    models.JSONField(
                        default=dict, help_text="The results' usable values alone, for statistics over many."
                    ),
                ),
                (
                    "feature_version",
                    models.PositiveSmallIntegerField(help_text="The results', to filter by unread.", null=True),
                ),
                (
                    "verdict",
                    models.CharField(
                        blank=True, help_text="The results' quality, for lists to filter by.", max_length=4
                    ),
                ),
                ("simulated", models.BooleanField(default=False)),
                ("series", models.FileField(blank=True, upload_to="series/%Y/%m")),
                ("outline", models.FileField(blank=True, upload_to="outlines/%Y/%m")),
                ("traces", models.FileField(blank=True, upload_to="traces/%Y/%m")),
            ],
            options={
                "verbose_name_plural": "analyses",
                "ordering": ("-created_at", "id"),
                "abstract": False,
            },
        ),
        migrations.CreateModel(
            name="Recording",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("updated_at", models.DateTimeField(auto_now=True)),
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
                    "started_at",
                    models.DateTimeField(blank=True, help_text="Empty if it is the session's time.", null=True),
                ),
                (
                    "rate_hz",
                    models.FloatField(
                        blank=True,
                        help_text="Only where the file does not state it.",
                        null=True,
                        validators=[
                            django.core.validators.MinValueValidator(1),
                            django.core.validators.MaxValueValidator(1000000),
                        ],
                        verbose_name="sampling rate (Hz)",
                    ),
                ),
                (
                    "unit",
                    models.CharField(blank=True, help_text="Only where the file does not state it.", max_length=16),
                ),
                ("channel_map", models.JSONField(blank=True, default=list)),
                (
                    "exclusions",
                    models.JSONField(
                        blank=True, default=list, help_text="Stretches and channels that are not analysed."
                    ),
                ),
                ("original", models.FileField(editable=False, upload_to="originals/%Y/%m")),
                ("sha256", models.CharField(editable=False, max_length=64)),
                ("size_bytes", models.BigIntegerField(editable=False)),
                (
                    "analysis",
                    models.OneToOneField(
                        editable=False,
                        help_text="The latest.",
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="current_for",
                        to="recordings.analysis",
                    ),
                ),
                (
                    "session",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="recordings", to="studies.session"
                    ),
                ),
                (
                    "session_site",
                    models.ForeignKey(
                        editable=False,
                        help_text="A copy, so that lists need no join.",
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to="studies.site",
                    ),
                ),
                (
                    "uploaded_by",
                    models.ForeignKey(
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
            options={
                "ordering": ("-created_at", "id"),
            },
        ),
        migrations.AddField(
            model_name="analysis",
            name="recording",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE, related_name="analyses", to="recordings.recording"
            ),
        ),
        migrations.CreateModel(
            name="Montage",
            fields=[
                ("id", models.UUIDField(default=uuid.uuid4, editable=False, primary_key=True, serialize=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now, editable=False)),
                ("updated_at", models.DateTimeField(auto_now=True)),
                ("fingerprint", models.CharField(max_length=64)),
                (
                    "placement",
                    models.CharField(
                        choices=[
                            ("legs", "Walks and leg tests"),
                            ("elbow_hold", "Elbow hold"),
                            ("rest", "Rest"),
                            ("finger_lift", "Finger lift"),
                            ("contraction", "Sustained contraction"),
                            ("other", "Other"),
                        ],
                        max_length=16,
                    ),
                ),
                ("layout", models.JSONField(editable=False)),
                ("channel_map", models.JSONField()),
                (
                    "saved_by",
                    models.ForeignKey(
                        editable=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "site",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="montages", to="studies.site"
                    ),
                ),
            ],
            options={
                "ordering": ("-updated_at", "id"),
                "constraints": [
                    models.UniqueConstraint(fields=("site", "fingerprint", "placement"), name="montage_unique")
                ],
            },
        ),
        migrations.AddIndex(
            model_name="recording",
            index=models.Index(fields=["-created_at", "id"], name="recording_newest"),
        ),
        migrations.AddIndex(
            model_name="recording",
            index=models.Index(fields=["task", "-created_at"], name="recording_by_task"),
        ),
        migrations.AddIndex(
            model_name="recording",
            index=models.Index(
                fields=["session_site", "id", "analysis", "session", "task", "created_at"], name="recording_by_site"
            ),
        ),
        migrations.AddIndex(
            model_name="recording",
            index=models.Index(fields=["updated_at"], name="recording_updated"),
        ),
        migrations.AddIndex(
            model_name="recording",
            index=models.Index(fields=["sha256"], name="recording_by_content"),
        ),
        migrations.AddConstraint(
            model_name="recording",
            constraint=models.UniqueConstraint(fields=("session", "sha256"), name="recording_once_per_session"),
        ),
        migrations.AddConstraint(
            model_name="recording",
            constraint=models.CheckConstraint(condition=models.Q(("rate_hz__gt", 0)), name="recording_rate_positive"),
        ),
        migrations.AddIndex(
            model_name="analysis",
            index=models.Index(fields=["status", "due_at"], name="analysis_due"),
        ),
        migrations.AddIndex(
            model_name="analysis",
            index=models.Index(fields=["status", "-created_at"], name="analysis_by_status"),
        ),
        migrations.AddIndex(
            model_name="analysis",
            index=models.Index(fields=["verdict", "-created_at"], name="analysis_by_verdict"),
        ),
        migrations.AddIndex(
            model_name="analysis",
            index=models.Index(fields=["updated_at"], name="analysis_updated"),
        ),
        migrations.AddConstraint(
            model_name="analysis",
            constraint=models.CheckConstraint(
                condition=models.Q(("status__in", ["queued", "running", "needs_input", "done", "failed"])),
                name="analysis_status_known",
            ),
        ),
        migrations.AddConstraint(
            model_name="analysis",
            constraint=models.CheckConstraint(
                condition=models.Q(
                    models.Q(("status", "done"), _negated=True), ("results__isnull", False), _connector="OR"
                ),
                name="analysis_done_has_results",
            ),
        ),
    ]
