"""The routes of a session that give its scores."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from emgweb.api.scores import SessionScoreSerializer
from emgweb.scoring.current import session_scores
from emgweb.scoring.shown import ShownScore


class SessionScoresMixin(viewsets.GenericViewSet):
    @extend_schema(responses=SessionScoreSerializer)
    @action(detail=True)
    def score(self, request: Request, **_: Any) -> Response:
        """The summary of the session's recordings, by the active model that covers most of them."""
        none = ShownScore.none("no_model", "The session has no recording of a task for which a model is active.")
        first, *others = session_scores(self.get_object(), request.user) or [none]
        return Response(first.to_json() | {"others": [each.to_json() for each in others]})
