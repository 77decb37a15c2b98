"""The files that rows name."""

from collections.abc import Iterable
from dataclasses import dataclass

from django.db.models import FileField, Model, Value

MISSING = "is missing"
ALTERED = "differs from what was uploaded"
_CHECKSUM_COLUMNS = {("recordings.recording", "original"): "sha256", ("scoring.model", "file"): "sha256"}


@dataclass(frozen=True, slots=True)
class NamedFile:
    name: str
    sha256: str
    """Empty where its row keeps none."""
    model: type[Model]
    field: str
    row_id: object

    def still_named(self) -> bool:
        return self.model._base_manager.filter(**{"pk": self.row_id, self.field: self.name}).exists()

    def contradicts(self, sha256: str) -> bool:
        return self.sha256 not in ("", sha256)


def fault_in_reading(error: OSError) -> str:
    if isinstance(error, FileNotFoundError):
        return MISSING
    return f"cannot be read ({error.strerror or type(error).__name__})"


def named_files(models: Iterable[type[Model]]) -> list[NamedFile]:
    """Each once. The rarer kinds come first, as they are the short-lived ones: staged imports and exports."""
    fields = [(model, each.name) for model in models for each in model._meta.fields if isinstance(each, FileField)]
    kinds = sorted((_named_in(model, field) for model, field in fields), key=len)
    return list({file.name: file for kind in kinds for file in kind}.values())


def _named_in(model: type[Model], field: str) -> list[NamedFile]:
    column = _CHECKSUM_COLUMNS.get((model._meta.label_lower, field))
    # A database that awaits its migrations may lack the column.
    checksum = column if column and any(each.name == column for each in model._meta.fields) else Value("")
    rows = model._base_manager.order_by().values_list(field, checksum, "pk").iterator()
    return [NamedFile(name, sha256, model, field, row_id) for name, sha256, row_id in rows if name]
