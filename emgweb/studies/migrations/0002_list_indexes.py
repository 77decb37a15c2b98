import django.db.models.lookups
from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("studies", "0001_initial"),
    ]

    operations = [
        migrations.AddIndex(
            model_name="medicationdose",
            index=models.Index(fields=["-taken_at", "id"], name="dose_latest"),
        ),
        migrations.AddIndex(
            model_name="medicationdose",
            index=models.Index(fields=["updated_at"], name="dose_updated"),
        ),
        migrations.AddIndex(
            model_name="session",
            index=models.Index(fields=["-created_at", "id"], name="session_newest"),
        ),
        migrations.AddIndex(
            model_name="session",
            index=models.Index(
                django.db.models.lookups.IsNull(models.F("started_at"), True),
                models.OrderBy(models.F("started_at"), descending=True),
                models.F("id"),
                name="session_latest",
            ),
        ),
        migrations.AddIndex(
            model_name="session",
            index=models.Index(fields=["updated_at"], name="session_updated"),
        ),
        migrations.AddIndex(
            model_name="subject",
            index=models.Index(fields=["code", "id"], name="subject_by_code"),
        ),
        migrations.AddIndex(
            model_name="subject",
            index=models.Index(fields=["updated_at"], name="subject_updated"),
        ),
    ]
