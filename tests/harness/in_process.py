"""A gateway in the test's own process, on loopback."""

import socket
import threading
import time
from contextlib import contextmanager

import uvicorn

from service.api.app import create_app
from service.api.gateway import Gateway
from tests.harness.support import Api, connect
from workers.jobs.backend import open_backend
from workers.jobs.config import Config
from workers.jobs.deliveries import Courier
from workers.jobs.runner import Runner


class Service(Api):
    """A gateway in this process. Its jobs stay queued until ``work`` is called."""

    def __init__(self, backend, http):
        super().__init__(http)
        self.backend = backend

    def work(self):
        Runner(self.backend).drain()

    def done(self, content=None, **options):
        job_id = self.submit(content, **options)
        self.work()
        return job_id

    def deliver(self, job_id):
        """The job's one delivery, after every attempt that is allowed."""
        while (delivery := self.job(job_id)["deliveries"][0])["status"] == "pending":
            Courier(self.backend).drain()
            time.sleep(0.002)
        return delivery

    def use_key(self, key):
        self.http.headers["authorization"] = f"Bearer {key}"

    def stored(self):
        """Every file of every job, and of the scratch space."""
        data = self.backend.config.data
        return sorted(path for path in data.glob("*/**/*") if path.is_file())


@contextmanager
def _in_a_thread(app):
    server = uvicorn.Server(uvicorn.Config(app, log_config=None, lifespan="off"))
    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        thread = threading.Thread(target=server.run, args=([listener],), daemon=True)
        thread.start()
        try:
            yield f"http://127.0.0.1:{listener.getsockname()[1]}"
        finally:
            server.should_exit = True
            thread.join(30)


@contextmanager
def running_service(loopback=True, **config):
    with (
        open_backend(Config(**config)) as backend,
        _in_a_thread(create_app(Gateway(backend, loopback))) as url,
        connect(url) as api,
    ):
        yield Service(backend, api.http)
