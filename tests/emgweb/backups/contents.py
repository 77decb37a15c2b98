"""All that an installation holds, read through today's models and not through the code under test."""

import hashlib
import json
from pathlib import Path

from django.apps import apps
from django.conf import settings


def contents():
    tables = {
        model._meta.label: sorted(json.dumps(row, sort_keys=True, default=repr) for row in _rows(model))
        for model in apps.get_models(include_auto_created=True)
        if model._meta.label != "operations.Heartbeat"
    }
    root = Path(settings.MEDIA_ROOT)
    paths = filter(Path.is_file, root.rglob("*"))
    return tables | {"files": {str(p.relative_to(root)): hashlib.sha256(p.read_bytes()).hexdigest() for p in paths}}


def _rows(model):
    for row in model._base_manager.values():
        if row.get("status") in ("queued", "running"):
            del row["due_at"]  # The one value that a restore moves.
        yield row
