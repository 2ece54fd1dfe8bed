"""Room on the PostgreSQL and Redis of `.ci/with-servers`. Without it, the embedded pair."""

import os
from itertools import count
from uuid import uuid4

import psycopg
import pytest
import redis

DATABASE_URL = os.environ.get("FCAP_TEST_DATABASE_URL", "")
REDIS_URL = os.environ.get("FCAP_TEST_REDIS_URL", "")
_redis_databases = count(1)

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
    url = f"{REDIS_URL}/{next(_redis_databases)}"
    with redis.Redis.from_url(url) as client:
        client.flushdb()
    return url
