"""PostgreSQL, Redis and an S3 mock of the tests' own, on loopback. See .ci/run for the programs."""

import json
import os
import secrets
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

import httpx
import redis

from tests.harness.support import Process

PASSWORD = "a-password-for-no-log"


@contextmanager
def reserved_port():
    """Bound but not listening, so that it stays ours while its server is down."""
    with socket.socket() as holder:
        holder.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        holder.bind(("127.0.0.1", 0))
        yield holder.getsockname()[1]


def answers(probe, *errors):
    """Whether ``probe`` raises none of these errors."""
    try:
        probe()
    except errors:
        return False
    return True


class Postgres(Process):
    def __init__(self, command, log, port, **options):
        self.address = f"127.0.0.1:{port}"
        super().__init__([*command, "-h", "127.0.0.1", "-p", port, "-k", ""], log, **options)

    def url(self, database):
        return f"postgresql://esteio:{PASSWORD}@{self.address}/{database}"

    def execute(self, url, statement):
        import psycopg

        with psycopg.connect(url, autocommit=True) as connection:
            cursor = connection.execute(statement)
            return cursor.description and cursor.fetchall()

    def new_database(self, name=None):
        name = name or f"test_{secrets.token_hex(4)}"
        self.execute(self.url("postgres"), f"CREATE DATABASE {name}")
        return self.url(name)

    def wait(self):
        from psycopg import OperationalError as Away

        self.until(lambda: answers(lambda: self.execute(self.url("postgres"), "SELECT 1"), Away))

    def kill(self):
        """An immediate shutdown, which is a crash that takes its backends along."""
        self.popen.send_signal(signal.SIGQUIT)
        self.popen.wait(60)


@contextmanager
def running_postgres():
    debian = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))
    initdb = shutil.which("initdb") or next(reversed(debian), None)
    assert initdb, "these tests need PostgreSQL's server programs"
    initdb = Path(initdb).resolve()
    with tempfile.TemporaryDirectory() as folder, reserved_port() as port:
        options = {"cwd": folder, "env": {"LC_ALL": "C"}}
        if os.geteuid() == 0:  # which PostgreSQL refuses to run as
            shutil.chown(folder, options.setdefault("user", "nobody"))
        setup = [initdb, "-D", "data", "-U", "esteio", "-A", "trust", "-E", "UTF8", "--no-sync"]
        subprocess.run(setup, check=True, stdout=subprocess.DEVNULL, **options)
        command = [initdb.with_name("postgres"), "-D", "data", "-F", "-c", "shared_buffers=16MB"]
        with Postgres(command, Path(folder, "log"), port, **options) as server:
            server.wait()
            yield server


@contextmanager
def running_redis(folder, *arguments):
    """By default it saves nothing, so it restarts empty. It has ``url`` and a ``client``."""
    program = shutil.which("redis-server")
    assert program, "these tests need redis-server on the PATH"
    arguments = arguments or ("--save", "", "--requirepass", PASSWORD)
    with reserved_port() as port:
        command = [program, *arguments, "--bind", "127.0.0.1", "--port", port]
        with Process(command, Path(folder, "redis.log"), cwd=folder) as server:
            server.address = f"127.0.0.1:{port}"
            server.url = f"redis://:{PASSWORD}@{server.address}/0"
            with redis.Redis.from_url(server.url) as server.client:
                server.until(lambda: answers(server.client.ping, redis.ConnectionError))
                yield server


@contextmanager
def running_s3(folder):
    """moto. The process has ``bucket``, the settings that lead to it."""
    with reserved_port() as port, httpx.Client(trust_env=False, timeout=60) as http:
        command = [sys.executable, "-m", "moto.server", "-H", "127.0.0.1", "-p", port]
        url = f"http://127.0.0.1:{port}"
        with Process(command, Path(folder, "s3.log")) as server:
            server.until(lambda: answers(lambda: http.put(f"{url}/models"), httpx.ConnectError))
            options = {"endpoint_url": url, "key": "test", "secret": PASSWORD}
            server.bucket = {"storage_url": "s3://models/esteio"}
            server.bucket["storage_options"] = json.dumps(options)
            yield server
