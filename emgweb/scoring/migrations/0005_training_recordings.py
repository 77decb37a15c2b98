"""Only the model's name changes. Its table and rows stay."""

from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("scoring", "0004_lessons")]
    operations = [
        migrations.AlterModelTable("Lesson", "scoring_lesson"),
        migrations.RenameModel("Lesson", "TrainingRecording"),
        migrations.AlterField(
            "TrainingRecording",
            "model",
            models.ForeignKey("scoring.Model", models.CASCADE, related_name="training_recordings"),
        ),
    ]
