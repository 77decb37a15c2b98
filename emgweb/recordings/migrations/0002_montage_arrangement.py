"""Only the field's name changes. Its column and constraint stay."""

from django.db import migrations, models

_CHOICES = [
    ("legs", "Walks and leg tests"),
    ("elbow_hold", "Elbow hold"),
    ("rest", "Rest"),
    ("finger_lift", "Finger lift"),
    ("contraction", "Sustained contraction"),
    ("other", "Other"),
]


class Migration(migrations.Migration):
    dependencies = [("recordings", "0001_initial")]
    operations = [
        migrations.SeparateDatabaseAndState(
            state_operations=[
                migrations.RemoveConstraint("montage", "montage_unique"),
                migrations.RenameField("montage", "placement", "arrangement"),
                migrations.AlterField(
                    "montage", "arrangement", models.CharField(choices=_CHOICES, db_column="placement", max_length=16)
                ),
                migrations.AddConstraint(
                    "montage",
                    models.UniqueConstraint(fields=("site", "fingerprint", "arrangement"), name="montage_unique"),
                ),
            ]
        )
    ]
