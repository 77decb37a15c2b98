"""Asks a route as anyone, and takes back whatever that changed."""

import json
from contextlib import contextmanager
from copy import deepcopy
from dataclasses import dataclass

from django.core.serializers.json import DjangoJSONEncoder
from django.db import transaction
from django.test import Client
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart
from django.urls import URLResolver, get_resolver, reverse

from emgweb.accounts.tokens import create_token
from emgweb.studies.models import Study


def route_names(patterns=None, prefix=""):
    for each in get_resolver().url_patterns if patterns is None else patterns:
        if isinstance(each, URLResolver):
            yield from route_names(each.url_patterns, f"{prefix}{each.namespace}:" if each.namespace else prefix)
        else:
            yield prefix + (each.name or str(each.pattern))


@contextmanager
def rolled_back():
    with transaction.atomic():
        yield
        transaction.set_rollback(True)


@dataclass(frozen=True)
class Answer:
    sent: str
    status: int
    location: str
    body: str

    @property
    def wants_sign_in(self):
        return self.status == 401 or self.location.startswith(f"{reverse('login')}?next=")


class Walker:
    def __init__(self, world):
        self.world, self._client = world, Client()
        self._cookies, self._tokens = {}, {}
        for actor, user in world.users.items():
            client = Client()
            if user:
                self._tokens[actor] = create_token(user, name=actor, days=1, read_only=actor == "read_only").secret
            if user and actor != "read_only":
                client.force_login(user)
            self._cookies[actor] = client.cookies

    def records(self, rule):
        return [getattr(self.world, name) for name in rule.of.split()]

    def address(self, rule):
        return reverse(rule.name, args=[getattr(each, "pk", each) for each in self.records(rule)])

    def ask(self, actor, method, rule, query=None):
        address = self.address(rule) + "?" + (rule.queries[0] if query is None else query).format(**vars(self.world))
        body, content_type = self._body(method, rule)
        with_token = actor == "read_only" or (rule.name.startswith("api:") and actor in self._tokens)
        headers = {"Authorization": f"Token {self._tokens[actor]}"} if with_token else {}
        self._client.cookies = deepcopy(self._cookies[actor])
        with rolled_back():
            # Blinded for all but plain staff, which shows too that blinding hinders no other role.
            Study.objects.filter(pk=self.world.study.pk).update(blinded=actor not in ("staff", "other_site"))
            reply = self._client.generic(method.upper(), address, body, content_type, headers=headers)
            content = reply.getvalue().decode("latin-1")
        return Answer(address + body.decode("latin-1"), reply.status_code, reply.get("Location", ""), content)

    def _body(self, method, rule):
        if method not in ("post", "put", "patch", "delete"):
            return b"", ""
        data = rule.data(self.world) if rule.data else {}
        if rule.multipart or not rule.name.startswith("api:"):
            return encode_multipart(BOUNDARY, data), MULTIPART_CONTENT
        return json.dumps(data, cls=DjangoJSONEncoder).encode(), "application/json"
