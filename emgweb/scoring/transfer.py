"""Models that leave a study as a file, and those that arrive as one."""

from dataclasses import replace
from hashlib import sha256
from io import BytesIO

from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.http import FileResponse
from django.utils import timezone

from analysis import scoring
from analysis.errors import InputError
from analysis.scoring.cohort.cases import Versions
from analysis.scoring.evaluation.cautions import CAUTIONS
from analysis.scoring.model.archive import SUFFIX
from analysis.scoring.model.report import Notice
from analysis.scoring.model.sharing import MAX_BYTES, received, shareable, why_recipe_is_not_shareable
from emgweb.audit.models import Event
from emgweb.audit.trail import kind_of, record_on
from emgweb.jobs.models import Status
from emgweb.scoring.cautions import data_cautions
from emgweb.scoring.models import Model, Origin
from emgweb.scoring.originals import original_of
from emgweb.scoring.scores import loaded
from emgweb.scoring.training import next_version
from emgweb.studies.access import Right, require
from emgweb.studies.editing import Author
from emgweb.studies.models import MedicationState, Study


def why_no_download(model: Model) -> str | None:
    if model.report is None:
        return "Only a model whose training is done can be downloaded."
    recipe = model.report["recipe"]  # The one that `auto` stood for.
    return why_recipe_is_not_shareable(recipe, n_tasks=len(model.tasks)) if model.trained_here else None


def download(model: Model, *, by: Author) -> FileResponse:
    """Weights and figures over groups. Neither the file nor its name tells of a subject, a site or the study."""
    if by is not None:
        require(by, Right.EXPORT, model)
    if why := why_no_download(model):
        raise ValidationError(why)
    try:
        content = _with_what_the_study_knows(shareable(loaded(model)), model).to_bytes()
    except FileNotFoundError:
        raise ValidationError(f"The file of {model} is missing. Restore it from a backup.") from None
    except InputError as error:
        raise ValidationError(str(error)) from None
    record_on(model, "downloaded", by=by, version=model.version, sha256=sha256(content).hexdigest())
    name = f"model-{model.version}-{str(model.pk)[:8]}{SUFFIX}"
    return FileResponse(BytesIO(content), as_attachment=True, filename=name, content_type="application/octet-stream")


def upload_model(study: Study, file: File, *, by: Author) -> Model:
    """The study's next version. It is not active, so that its card can be read first."""
    if by is not None:
        require(by, Right.TRAIN, study)
    content = file.read(MAX_BYTES + 1)
    try:
        trained = received(content)
    except InputError as error:
        raise ValidationError({"file": str(error)}) from None
    if trained.versions != Versions.current(trained.versions.families):
        why = "The model reads features of another version than this release computes, so it could score nothing."
        raise ValidationError({"file": f"{why} Ask for one that was trained with the same release."})
    digest = sha256(content).hexdigest()
    with transaction.atomic():
        model = from_elsewhere(study, trained, origin=Origin.UPLOADED, by=by)
        _refuse_known(model, digest)
        model.store(trained.to_bytes())  # What was checked, without whatever else the file held.
        model.save()
        record_on(model, "created", by=by, version=model.version, origin=model.origin, sha256=digest)
    return model


def from_elsewhere(study: Study, trained: scoring.Model, *, origin: Origin, by: Author) -> Model:
    """A row without its file. Call it in the transaction that saves it."""
    now, states = timezone.now(), list(trained.report.get("medication_states", ()))
    return Model(
        study=study,
        version=next_version(study),
        origin=origin,
        status=Status.DONE,
        progress=1,
        started_at=now,
        finished_at=now,
        created_by_id=by.pk if by else None,
        recipe=trained.recipe,
        positive=trained.positive,
        negative=trained.negative,
        tasks=list(map(str, trained.tasks)),
        medication_state=states[0] if states in ([MedicationState.OFF], [MedicationState.ON]) else "",
        report=trained.report,
        credit=trained.credit and trained.credit.to_json(),
        needs=trained.needs.to_json(),
        simulated=trained.simulated or trained.report["simulated"],
    )


def _with_what_the_study_knows(trained: scoring.Model, model: Model) -> scoring.Model:
    """The stored file knows neither that its study is simulated, nor what has happened to its data since."""
    if not model.trained_here:
        return trained
    report = trained.report.copy()
    report["simulated"] = model.simulated
    added: list[Notice] = [{"code": each.code, "message": each.message} for each in data_cautions(model)]
    if not trained.simulated and (simulated := CAUTIONS["simulated"](report)):
        added.append({"code": "simulated", "message": simulated})
    report["warnings"] = [*added, *report["warnings"]]
    return replace(trained, simulated=model.simulated, report=report)


def _refuse_known(model: Model, digest: str) -> None:
    """A study's own model would come back without its folds, and score those it learned from as if they were new."""
    study, original = model.study, original_of(model, by=None)
    seen = Event.objects.filter(record_id__in=study.models.values("pk"), kind=kind_of(Model), details__sha256=digest)
    own = original if original and original.study_id == study.pk else None
    if known := own or study.models.filter(pk__in=seen.values("record_id")).last():
        why = " It alone can score the subjects that it learned from without bias." if known.trained_here else ""
        raise ValidationError({"file": f"The study already has this model, as {known}. Activate that one.{why}"})
