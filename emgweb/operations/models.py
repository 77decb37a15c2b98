from django.db import models

SWEEPER = "sweeper"


class Heartbeat(models.Model):
    """A running process's word that it does one duty. A worker that serves two queues has two rows."""

    duty = models.CharField(max_length=100, help_text=f"The name of a queue, or '{SWEEPER}'.")
    name = models.CharField(max_length=300, help_text="The process and its host.")
    slots = models.PositiveSmallIntegerField(help_text="How many jobs it can run at once.")
    version = models.CharField(max_length=100)
    started_at = models.DateTimeField()
    seen_at = models.DateTimeField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=("duty", "name"), name="heartbeat_once")]

    def __str__(self) -> str:
        return f"{self.name} ({self.duty})"
