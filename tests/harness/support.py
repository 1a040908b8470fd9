"""Esteio's own processes, a client for them, and models for the stand-in pipeline."""

import json
import os
import re
import signal
import ssl
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import httpx

ROOT = Path(__file__).parents[2]
# With no "" on the path, the code that runs is that of PYTHONPATH, whatever the folder.
ESTEIO = [
    sys.executable,
    "-c",
    "import sys; del sys.path[0]; import service.cli.app as a; a.main()",
]

STAND_IN = str(Path(__file__).parent / "stand_in")
_ELSEWHERE = re.compile(r"^(ESTEIO_|AWS_|CELERY_|FSSPEC_|PG)|_proxy$", re.IGNORECASE)
_NO_AUTHORITIES = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)  # loading them takes long, and is no use

EMPTY_MODEL = """ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME('','',(''),(''),'','','');
FILE_SCHEMA(('IFC4'));
ENDSEC;
DATA;
#1=IFCPROJECT('0YvctVUKr0kugbFTf53O9L',$,'Empty',$,$,$,$,$,$);
ENDSEC;
END-ISO-10303-21;
"""


def model(action="succeed", bcf=None):
    """An IFC file that makes the stand-in do ``action``, and give ``bcf`` as its issues."""
    comments = f"/* do: {action} */\n" + (f"/* bcf: {bcf.hex()} */\n" if bcf else "")
    return EMPTY_MODEL.replace("DATA;\n", "DATA;\n" + comments).encode()


def eventually(probe, seconds=120):
    """The first truthy answer of ``probe``."""
    deadline = time.monotonic() + seconds
    while not (answer := probe()):
        assert time.monotonic() < deadline, f"still waiting after {seconds} s"
        time.sleep(0.05)
    return answer


class Process:
    """A program in a session of its own. It logs to a file, and does not outlive its block."""

    def __init__(self, command, log, **options):
        self.log = Path(log)
        self._command = [str(word) for word in command]
        self._options = options | {"start_new_session": True}
        self.start()

    def start(self):
        with self.log.open("ab") as log:
            self.popen = subprocess.Popen(
                self._command, stdin=subprocess.DEVNULL, stdout=log, stderr=log, **self._options
            )

    def kill(self):
        """Popen signals only a child that it has not reaped, so never a stranger with its pid."""
        self.popen.kill()
        self.popen.wait()

    def restart(self):
        self.kill()
        self.start()

    def stop(self, how=signal.SIGTERM):
        """Its exit status, after being asked to end."""
        self.popen.send_signal(how)
        try:
            return self.popen.wait(60)
        finally:
            self.kill()

    def until(self, probe):
        """As ``eventually``, but gives up with the log if the program ends first."""

        def answer():
            assert self.popen.poll() is None, self.log.read_text()
            return probe()

        return eventually(answer)

    def events(self, message):
        """The whole lines of its JSON log that have this message."""
        lines = self.log.read_text(encoding="utf-8").split("\n")[:-1]
        records = (json.loads(line) for line in lines if line.startswith("{"))
        return [record for record in records if record["message"] == message]

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.kill()


def environment(folder, stand_in=True, source=ROOT, **config):
    """For a service in ``folder`` with these settings, and none of the developer's own."""
    inherited = {k: v for k, v in os.environ.items() if not _ELSEWHERE.search(k)}
    inherited["AWS_EC2_METADATA_DISABLED"] = "true"
    config = {"data": Path(folder, "data")} | config
    own = {f"ESTEIO_{name.upper()}": str(value) for name, value in config.items()}
    return inherited | own | {"PYTHONPATH": os.pathsep.join([STAND_IN] * stand_in + [str(source)])}


def run(folder, *words, **config):
    """One ``esteio`` command, to its end."""
    command, settings = [*ESTEIO, *map(str, words)], environment(folder, **config)
    return subprocess.run(command, env=settings, capture_output=True, encoding="utf-8", timeout=120)


def launch(folder, name, *words, **config):
    return Process(
        [*ESTEIO, *words], Path(folder, f"{name}.log"), env=environment(folder, **config)
    )


@contextmanager
def serving(folder, name="gateway", port=0, key=None, **config):
    """``esteio serve`` on loopback. The process has ``url``, and ``api``, a client for it."""
    with launch(folder, name, "serve", "--port", port, **config) as server:
        server.url = server.until(lambda: server.events("gateway started"))[-1]["url"]
        with connect(server.url, key) as server.api:
            yield server


@contextmanager
def connect(url, key=None):
    headers = {"authorization": f"Bearer {key}"} if key else {}
    options = {"timeout": 120, "trust_env": False, "verify": _NO_AUTHORITIES}
    with httpx.Client(base_url=url, headers=headers, **options) as http:
        yield Api(http)


class Api:
    def __init__(self, http):
        self.http = http

    def post(self, content=None, *, name="model.ifc", key=None, fields=None, **files):
        files = {kind: (f"{kind}.txt", data) for kind, data in files.items()}
        files["model"] = (name, model() if content is None else content)
        headers = {"idempotency-key": key} if key else {}
        return self.http.post("/v1/jobs", files=files, data=fields, headers=headers)

    def submit(self, content=None, **options):
        """The id of a job that must be accepted."""
        response = self.post(content, **options)
        assert response.status_code == 202, response.text
        return response.json()["id"]

    def job(self, job_id):
        return self.http.get(f"/v1/jobs/{job_id}").raise_for_status().json()

    def once(self, job_id, holds):
        """The job, once ``holds`` is true of it."""
        return eventually(lambda: holds(job := self.job(job_id)) and job)

    def ended(self, job_id):
        return self.once(job_id, lambda job: job["status"] not in ("queued", "running"))

    def delivered(self, job_id):
        """The job's one delivery, once it has ended."""
        job = self.once(job_id, lambda job: job["deliveries"][0]["status"] != "pending")
        return job["deliveries"][0]

    def file(self, job_id, kind):
        return self.http.get(f"/v1/jobs/{job_id}/files/{kind}").raise_for_status()


def refusal(response, status):
    """The detail of an answer that must be RFC 9457 problem details with this status."""
    assert response.status_code == status, response.text
    assert response.headers["content-type"] == "application/problem+json"
    assert response.json()["status"] == status
    return response.json()["detail"]
