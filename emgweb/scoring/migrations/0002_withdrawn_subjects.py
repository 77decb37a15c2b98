from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("scoring", "0001_initial")]
    operations = [
        migrations.AddField(
            model_name=name,
            name="withdrawn_subjects",
            field=models.PositiveIntegerField(
                default=0, editable=False, help_text="How many of those it learned from have withdrawn since."
            ),
        )
        for name in ("model", "indexbasis")
    ]
