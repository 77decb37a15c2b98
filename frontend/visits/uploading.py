"""What the visit's screen needs in order to take files in and to suggest each one's task."""

import json
from typing import Any

from django.conf import settings

from analysis.io.channels.muscle_names import LIMB_PATTERNS
from emgweb.recordings.size_limit import TOO_LARGE
from emgweb.studies.models import Study
from frontend.parts.task_fields import groups_for


def upload_context(study: Study) -> dict[str, Any]:
    groups = groups_for(study)
    offered = [task for group in groups for task in group.tasks]
    tasks = [
        {
            "value": task.key,
            "label": task.label,
            "base": task.base,
            "expected": task.key in study.protocol,
            "limbs": task.base.declared.arrangement.limbs,
            "names": task.file_names,
            "hints": task.file_name_hints,
            "givesWayTo": [other.key for other in offered if task.gives_way_to(other)],
        }
        for task in offered
    ]
    return {
        "task_groups": groups,
        "recognition": json.dumps({"tasks": tasks, "muscles": LIMB_PATTERNS}),
        "upload_limit": {"bytes": settings.MAX_UPLOAD_BYTES, "refusal": TOO_LARGE},
    }
