from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [
        ("recordings", "0002_list_indexes"),
        ("scoring", "0002_withdrawn_subjects"),
        ("studies", "0002_list_indexes"),
    ]

    operations = [
        migrations.AddIndex(
            model_name="score",
            index=models.Index(fields=["updated_at"], name="score_updated"),
        ),
    ]
