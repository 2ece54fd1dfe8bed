"""Room on the PostgreSQL and Redis of `.ci/with-servers`. Without it, the embedded pair."""

import os
from uuid import uuid4

import psycopg
import pytest
import redis

DATABASE_URL = os.environ.get("FCAP_TEST_DATABASE_URL", "")
REDIS_URL = os.environ.get("FCAP_TEST_REDIS_URL", "")

needs_servers = pytest.mark.skipif(
    not (DATABASE_URL and REDIS_URL), reason="needs PostgreSQL and Redis: use .ci/with-servers"
)


def new_database_url():
    if not DATABASE_URL:
        return ""
    name = f"stack_{uuid4().hex}"
    with psycopg.connect(DATABASE_URL, autocommit=True) as connection:
        connection.execute(f"CREATE DATABASE {name}")
    return f"{DATABASE_URL.rpartition('/')[0]}/{name}"


def new_redis_url():
    if not REDIS_URL:
        return ""
    # The server counts, so that test processes that run side by side never get the same one.
    with redis.Redis.from_url(REDIS_URL) as client:
        return f"{REDIS_URL}/{client.incr('databases-taken')}"
