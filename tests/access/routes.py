"""The URL table as a list, and requests that leave no trace."""

import re
from typing import NamedTuple

from django.db import connection, transaction
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import URLResolver, get_resolver


class Route(NamedTuple):
    pattern: str
    name: str
    view: object

    def path(self, ids):
        """An id is that of the noun before it. A new kind of parameter must be added here."""
        path = re.sub(r"(\w+)/<\w+:pk>", lambda found: f"{found[1]}/{ids[found[1]]}", self.pattern)
        path = re.sub(r"<\w+:kind>", "csv", path).replace("<slug:key>", "unknown")
        assert "<" not in path
        return f"/{path}"


def routes(patterns=None, prefix="", namespace=""):
    for entry in get_resolver().url_patterns if patterns is None else patterns:
        pattern = prefix + str(entry.pattern)
        if isinstance(entry, URLResolver):
            inner = f"{entry.namespace}:" if entry.namespace else namespace
            yield from routes(entry.url_patterns, pattern, inner)
        else:
            yield Route(pattern, f"{namespace}{entry.name or pattern}", entry.callback)


class Answer(NamedTuple):
    status: int
    content: bytes
    location: str
    wrote: bool

    @property
    def asks_to_sign_in(self):
        return self.status == 401 or (self.status == 302 and "/login/" in self.location)


class Visitor:
    def __init__(self, user=None):
        self.client = Client()
        if user:
            self.client.force_login(user)

    def ask(self, method, path, body="{}", kind="application/json"):
        """Whatever the request writes is noted, and then undone."""
        with transaction.atomic(), CaptureQueriesContext(connection) as queries:
            response = self.client.generic(method, path, body, kind)
            transaction.set_rollback(True)
        writing = r'(\d+ times: )?(INSERT INTO|UPDATE|DELETE FROM|COPY) "planner_'
        wrote = any(re.match(writing, query["sql"]) for query in queries)
        return Answer(response.status_code, response.content, response.get("Location", ""), wrote)
