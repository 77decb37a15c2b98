"""Checking the stored files against the rows that name them. The installation may be in use."""

from dataclasses import dataclass
from datetime import timedelta

from django.apps import apps
from django.core.files.storage import default_storage
from django.utils import timezone
from tqdm import tqdm

from analysis.errors import InputError
from emgweb.backups.archive import sha256_of
from emgweb.backups.files import ALTERED, NamedFile, fault_in_reading, named_files
from emgweb.base.storage import require_store, stored_names

_SETTLED_AFTER = timedelta(days=1)
"""A file is stored before its row is committed, so a young orphan may be an upload or a job under way."""


@dataclass(frozen=True)
class Findings:
    checked: int
    faults: dict[str, str]
    orphans: list[str]
    """Stored, but named by no row."""


def verify() -> Findings:
    require_store()
    stored = set(stored_names())  # First, so that a file that arrives meanwhile is no orphan.
    named = named_files(apps.get_models())
    faults = {
        file.name: fault
        for file in tqdm(named, desc="Reading files", disable=None)
        if (fault := _fault_of(file)) and file.still_named()
    }
    return Findings(len(named), faults, sorted(stored - {file.name for file in named}))


def delete_old_orphans(findings: Findings) -> list[str]:
    if findings.orphans and (findings.faults or not findings.checked):
        raise InputError(
            "Nothing was deleted: the database names no file or a faulty one, so it may not belong to this file store. "
            "Check the settings, and mend the faults first."
        )
    old = [name for name in findings.orphans if _is_settled(name)]
    for name in old:
        default_storage.delete(name)
    return old


def _is_settled(name: str) -> bool:
    return default_storage.exists(name) and timezone.now() - default_storage.get_modified_time(name) > _SETTLED_AFTER


def _fault_of(file: NamedFile) -> str | None:
    try:
        with default_storage.open(file.name) as content:
            if file.contradicts(sha256_of(content)):
                return ALTERED
            return None if file.sha256 or content.size else "is empty"
    except OSError as error:
        return fault_in_reading(error)
