"""The routes of a session that give its scores."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import viewsets
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from emgweb.api.scores import GivenSessionScoreSerializer, SessionScoreSerializer
from emgweb.scoring.current import session_scores
from emgweb.scoring.history import given_to_visits, last_earlier, scores_of_visit
from emgweb.scoring.shown import ShownScore


class SessionScoresMixin(viewsets.GenericViewSet):
    @extend_schema(responses=SessionScoreSerializer)
    @action(detail=True)
    def score(self, request: Request, **_: Any) -> Response:
        """The summary of the session's recordings, by the active model that covers most of them."""
        none = ShownScore.none("no_model", "The session has no recording of a task for which a model is active.")
        session = self.get_object()
        first, *others = session_scores(session, request.user) or [none]
        earlier = [each.to_given_json() for each in last_earlier(scores_of_visit(session, request.user))]
        return Response(first.to_json() | {"others": [each.to_json() for each in others], "earlier": earlier})

    @extend_schema(responses=GivenSessionScoreSerializer(many=True), filters=False)
    @action(detail=True)
    def scores(self, request: Request, **_: Any) -> Response:
        """Every summary that any model has given this session, newest first."""
        session = self.get_object()
        page = self.paginate_queryset(given_to_visits([session], request.user).only("pk")) or []
        shown = {each.pk: each for each in scores_of_visit(session, request.user)}
        return self.get_paginated_response([shown[each.pk].to_given_json() for each in page if each.pk in shown])
