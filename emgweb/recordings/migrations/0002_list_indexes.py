from django.conf import settings
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("recordings", "0001_initial"),
        ("studies", "0002_list_indexes"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.AddIndex(
            model_name="analysis",
            index=models.Index(fields=["status", "verdict"], name="analysis_outcome"),
        ),
        migrations.AddIndex(
            model_name="analysis",
            index=models.Index(fields=["updated_at"], name="analysis_updated"),
        ),
        migrations.AddIndex(
            model_name="recording",
            index=models.Index(fields=["task", "session"], name="recording_of_task"),
        ),
        migrations.AddIndex(
            model_name="recording",
            index=models.Index(fields=["updated_at"], name="recording_updated"),
        ),
    ]
