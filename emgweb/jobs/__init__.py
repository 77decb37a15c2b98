"""Background work. The database row is the truth; a Celery message only wakes a worker."""
