"""REDIS_URL means the same to the workers as to the health check, on a real Redis."""

import shutil
import socket
import subprocess

import pytest
import redis

from tests.stack import wait_for

pytestmark = pytest.mark.skipif(
    not (shutil.which("redis-server") and shutil.which("openssl")),
    reason="needs redis-server and openssl",
)
SEND = """
from planner.services.jobs import broker
broker.send("runs", [1])
result = broker.answers()
"""


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    """Listens with TLS on a port, and without on a socket."""
    folder = tmp_path_factory.mktemp("redis")
    certify = (
        "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout key.pem "
        "-out cert.pem -subj /CN=test -addext subjectAltName=IP:127.0.0.1"
    )
    subprocess.run(certify.split(), cwd=folder, check=True, capture_output=True)
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    command = (
        f"redis-server --bind 127.0.0.1 --port 0 --tls-port {port} --tls-cert-file cert.pem "
        "--tls-key-file key.pem --tls-auth-clients no --unixsocket redis.sock"
    )
    with subprocess.Popen(command.split(), cwd=folder, stdout=subprocess.DEVNULL) as process:
        wait_for((folder / "redis.sock").exists, "Redis", 30)
        yield {"folder": folder, "port": port}
        process.kill()


@pytest.mark.parametrize(
    ("address", "database", "trusted"),
    [
        ("rediss://127.0.0.1:{port}/1", 1, False),
        ("rediss://127.0.0.1:{port}?db=3&ssl_ca_certs={folder}/cert.pem", 3, True),
        ("rediss://127.0.0.1:{port}/4?ssl_cert_reqs=CERT_NONE", 4, True),
        ("unix://{folder}/redis.sock?db=5", 5, True),
    ],
)
def test_work_reaches_the_named_database_of_a_trusted_server(
    make_stack, server, address, database, trusted
):
    answers = make_stack(DATABASE_URL="", REDIS_URL=address.format(**server)).shell(SEND)

    with redis.Redis(unix_socket_path=str(server["folder"] / "redis.sock"), db=database) as client:
        assert (answers, client.llen("runs")) == (trusted, int(trusted))
