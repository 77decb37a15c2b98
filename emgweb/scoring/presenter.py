"""The one way from a stored score to a shown one, so that none is shown without its cautions."""

from collections.abc import Collection
from functools import cached_property
from typing import Any
from uuid import UUID

from analysis import scoring
from analysis.scoring.model.limits import as_cautions
from analysis.scoring.model.score import Caution
from emgweb.scoring.cautions import cautions_for, study_cautions
from emgweb.scoring.models import ActiveModel, Model, Score
from emgweb.scoring.shown import RECORDINGS_CHANGED, REPLACED, RETIRED, ShownScore
from emgweb.scoring.standing import Standing, State, in_words, standings
from emgweb.studies.models import Session


class Presenter:
    """For one request in one study. It asks the database about each model once, however many scores there are."""

    def __init__(self, study_id: UUID) -> None:
        self._study_id = study_id
        self._models: dict[UUID, Model] = {}
        self._of_study: dict[UUID, tuple[Caution, ...]] = {}

    @cached_property
    def active(self) -> dict[str, UUID]:
        """By task, its model's id."""
        return dict(ActiveModel.objects.filter(study=self._study_id).values_list("task", "model"))

    def model(self, pk: UUID) -> Model:
        if pk not in self._models:
            self._models[pk] = Model.objects.defer("subject_aliases").get(pk=pk)
        return self._models[pk]

    def study_cautions(self, model: Model) -> tuple[Caution, ...]:
        if model.pk not in self._of_study:
            self._of_study[model.pk] = study_cautions(model)
        return self._of_study[model.pk]

    def show(self, stored: Score, session: Session, *, tasks: Collection[str], changed: bool = False) -> ShownScore:
        """`tasks` are those of the recording or visit today; `changed` says that its analyses are others by now."""
        model, score = self.model(stored.model_id), scoring.Score.from_json(stored.detail)
        since = "The recording has been analysed again or split"
        if stored.analysis_id is None:
            since = "The visit’s recordings have changed"
        cautions = (
            *self._out_of_use(model, tasks),
            *as_cautions({RECORDINGS_CHANGED: f"{since} since this score was given." if changed else None}),
            *cautions_for(score, model, session, self.study_cautions(model)),
        )
        own: dict[str, Any] = vars(score) | {"cautions": cautions}
        return ShownScore(**own, model=model, pk=stored.pk, given_at=stored.created_at, analysis_id=stored.analysis_id)

    def _out_of_use(self, model: Model, tasks: Collection[str]) -> tuple[Caution, ...]:
        covered = [task for task in model.tasks if task in tasks] or model.tasks
        if any(self.active.get(task) == model.pk for task in covered):
            return ()
        standing = self._standings.get(model.pk, Standing())
        if standing.state == State.RETIRED or not standing.replaced_by:
            return (Caution(RETIRED, f"{model} has been retired."),)
        return (Caution(REPLACED, f"{model} has been replaced by {in_words(standing.replaced_by)}."),)

    @cached_property
    def _standings(self) -> dict[UUID, Standing]:
        return standings(self._study_id)
