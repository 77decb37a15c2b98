"""Every route and method, as everyone. The walk and the proof of blinding share a module so as to share its data."""

import re
from dataclasses import replace
from difflib import unified_diff

import pytest
from django.core.cache import cache
from django.utils import timezone
from drf_spectacular.generators import SchemaGenerator

from emgweb.scoring.models import ActiveModel, IndexBasis, Model, Score
from emgweb.studies.models import Subject
from tests.access.verdicts import admits, leaks, wrong_admission, wrong_refusal
from tests.access.walker import Walker, rolled_back, route_names
from tests.access.world import RULES, build_world

pytestmark = pytest.mark.django_db
METHODS = ("get", "post", "put", "patch", "delete")
BY_NAME = {rule.name: rule for rule in RULES}
RANDOM = r'(csrfmiddlewaretoken" value=|CSRFTOKEN"\] = )"\w+"|<img src="data:[^"]+"|id="key">[\w ]+'
"""CSRF tokens, and a new authenticator's QR code and key."""
each_rule = pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule.name)


@pytest.fixture(scope="module")
def walker(django_db_setup, django_db_blocker):
    with django_db_blocker.unblock(), rolled_back(), pytest.MonkeyPatch.context() as patch:
        # The schema reads no data, has tests of its own, and is slow to generate for each asker.
        patch.setattr(SchemaGenerator, "get_schema", lambda *_, **__: {})
        yield Walker(build_world())
    cache.clear()


def test_every_route_has_one_rule():
    assert sorted(rule.name for rule in RULES) == sorted(set(route_names()))


@each_rule
@pytest.mark.slow
def test_route_admits_only_whom_its_rule_names(walker, rule):
    problems = []
    for method in (*METHODS, "head", "options"):
        walk = walk_named if method in METHODS and getattr(rule, method) else walk_unnamed
        problems += walk(walker, rule, method)
    assert not problems, "; ".join(problems)


def walk_named(walker, rule, method):
    for actor in walker.world.users:
        answer, admitted = walker.ask(actor, method, rule), admits(rule, method, actor)
        # Whoever holds the key in an address, as with an invitation, is meant to read what it opens.
        found = [] if admitted and rule.of else leaks(walker.world, actor, answer)
        if admitted:
            found += wrong_admission(rule, method, answer)
        else:
            found += wrong_refusal(rule, actor, answer, walker.records(rule))
        yield from (f"{method} as {actor} ({answer.status}): {each}" for each in found)


def walk_unnamed(walker, rule, method):
    """A method without a rule is refused even to an administrator, or is GET by another name, as on a form's page."""
    if method in METHODS:
        if walker.ask("administrator", method, rule).status == 405:
            return
        if rule.name.startswith("api:") or method == "post" or not rule.get:
            yield f"{method} is answered but has no rule"
            return
    # The users come in order of their rights, so the first who may not GET is the likeliest to slip through.
    for actor in [actor for actor in walker.world.users if not admits(rule, "get", actor)][:1]:
        answer = walker.ask(actor, method, rule)
        found = leaks(walker.world, actor, answer)
        if method != "options" and answer.status != 405:
            found += wrong_refusal(rule, actor, answer, walker.records(rule))
        yield from (f"{method} as {actor} ({answer.status}): {each}" for each in found)


def change_groups_and_scores(world):
    Subject.objects.filter(group="control").update(group="als")
    Subject.objects.filter(group="pd").update(group="control")
    for score in Score.objects.all():
        detail = {"probability": 0.123, "interval": [0.1, 0.2], "reasons": [], "withheld": None}
        detail["out_of_fold"] = not score.detail["out_of_fold"]
        Score.objects.filter(pk=score.pk).update(probability=0.123, withheld="", detail=score.detail | detail)
    Model.objects.update(positive="als", report=world.model.report | {"subjects": {"positive": 7, "control": 9}})
    IndexBasis.objects.update(version=7, fitted=world.basis.fitted | {"n_subjects": 77})


def remove_groups_and_scores(world):
    Subject.objects.update(group="unknown")
    Score.objects.all().delete()
    ActiveModel.objects.all().delete()
    IndexBasis.objects.update(active=False)


def seen(walker, actor, rule):
    answers = {query: walker.ask(actor, "get", rule, query) for query in rule.queries}
    answers |= {method: walker.ask(actor, method, rule) for method in METHODS[1:] if getattr(rule, method)}
    return [line for key, answer in answers.items() for line in _steady(answer, wrote=key in METHODS)]


def _steady(answer, *, wrote):
    text = re.sub(RANDOM, "", f"{answer.location}\n{answer.body}")
    if wrote:  # A new record has a new id, and the time at which it was made.
        text = re.sub(r"[0-9a-f]{8}-[0-9a-f-]{27}|\d{4}-\d\d-\d\dT[\d:.]+", "", text)
    return [str(answer.status), *text.split("\n")]


@pytest.fixture
def stopped_clock(monkeypatch):
    now = timezone.now()
    monkeypatch.setattr(timezone, "now", lambda: now)


@each_rule
@pytest.mark.slow
def test_blinded_staff_get_the_same_bytes_whatever_the_groups_and_scores(walker, rule, stopped_clock):
    before = seen(walker, "blinded", rule)
    for change in (change_groups_and_scores, remove_groups_and_scores):
        with rolled_back():
            change(walker.world)
            after = seen(walker, "blinded", rule)
        differences = "\n".join(unified_diff(before, after, n=0))
        assert not differences, f"{change.__name__}: {differences}"


@pytest.mark.parametrize(
    "name",
    [
        *("subjects", "subject", "subject-edit", "subject-figure", "session", "session-report", "recording", "study"),
        *("study-counts", "comparison", "models", "model", "indexbasis", "api:subject-list", "api:subject-timeline"),
        *("api:session-score", "api:session-motor-index", "api:recording-results", "api:recording-scores"),
        *("api:recording-control-ranges", "api:subject-medication-response", "api:study-overview-summary"),
        "api:session-scores",
    ],
)
@pytest.mark.slow
def test_one_of_these_changes_shows_to_staff_who_are_not_blinded(walker, name, stopped_clock):
    before = seen(walker, "staff", BY_NAME[name])
    change_groups_and_scores(walker.world)
    if seen(walker, "staff", BY_NAME[name]) == before:
        remove_groups_and_scores(walker.world)
        assert seen(walker, "staff", BY_NAME[name]) != before


@pytest.mark.slow
def test_guessing_a_group_ends_alike_whether_right_or_wrong(walker):
    def guess(group):
        rule = replace(BY_NAME["api:subject-detail"], data=lambda _: {"group": group})
        answer = walker.ask("blinded", "patch", rule)
        return answer.status, answer.body

    assert guess("pd") == guess("control") == guess("unknown")
    assert guess("pd")[0] == 403


@pytest.mark.parametrize("actor", ["monitor", "blinded"])
@pytest.mark.slow
def test_no_page_offers_what_its_reader_would_be_refused(walker, actor):
    pages = [rule for rule in RULES if not rule.name.startswith("api:")]
    shown = "".join(walker.ask(actor, "get", rule).body for rule in pages if actor in rule.get)
    barred = [rule for rule in pages if actor not in rule.get | rule.post]
    assert [rule.name for rule in barred if f'"{walker.address(rule)}"' in shown] == []
