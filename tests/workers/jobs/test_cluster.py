"""Gateways and Celery workers as processes, sharing a real Redis and a real PostgreSQL."""

import json
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from itertools import cycle
from zipfile import ZipFile

import alembic.command
import alembic.config
import httpx
import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import MetaData, NullPool, Table, create_engine
from standardwebhooks import Webhook

from tests.builders.jobs import check
from tests.builders.small_files import simple_beam
from tests.compatibility.contract import is_kept
from tests.harness.cluster import Cluster
from tests.harness.receivers import SECRET, webhook_to
from tests.harness.servers import PASSWORD, running_s3
from tests.harness.support import ROOT, eventually, launch, model, refusal
from workers.jobs.backend import open_backend
from workers.jobs.broker import QUEUE
from workers.jobs.config import Config
from workers.jobs.records import Base

pytestmark = pytest.mark.system

_NEVER = 3600  # a lease so long that only a message from Redis can start a job
_COUNT_ENDINGS = """
    CREATE TABLE endings (job_id text);
    CREATE FUNCTION note_ending() RETURNS trigger LANGUAGE plpgsql
        AS 'BEGIN INSERT INTO endings VALUES (NEW.id); RETURN NEW; END';
    CREATE TRIGGER ended AFTER UPDATE ON jobs FOR EACH ROW
        WHEN (NEW.finished_at IS NOT NULL) EXECUTE FUNCTION note_ending();
"""


@pytest.fixture
def cluster(tmp_path, postgres):
    with ExitStack() as stack:
        yield Cluster(stack, tmp_path, postgres)


def _submit_stubbornly(gateways, models):
    """As a client should: with an idempotency key, again and again until it is answered 202."""
    apis = cycle(gateway.api for gateway in gateways)

    def accepted(number):
        try:
            answer = next(apis).post(models[number], key=f"job-{number}")
        except httpx.TransportError:
            return None
        assert answer.status_code in (202, 503), answer.text
        return answer.json().get("id")

    return [eventually(lambda number=number: accepted(number)) for number in range(len(models))]


def _restart(process, *messages):
    """SIGKILL it, start another in its place, and wait until that one has logged the messages."""
    process.kill()
    before = {message: len(process.events(message)) for message in messages}
    process.start()
    process.until(lambda: all(len(process.events(m)) > count for m, count in before.items()))


def _stored_runs(bucket):
    """How many sets of results each job has in the bucket."""
    from s3fs import S3FileSystem

    files = S3FileSystem(use_listings_cache=False, **json.loads(bucket["storage_options"]))
    folders = {key.rpartition("/")[0] for key in files.find(bucket["storage_url"])}
    return Counter(folder.split("/")[-3] for folder in folders if "/results/" in folder)


def test_a_hundred_jobs_each_finish_once_whatever_is_killed(cluster, monkeypatch):
    monkeypatch.setenv("AWS_EC2_METADATA_DISABLED", "true")
    bucket = cluster.keep(running_s3(cluster.folder)).bucket
    cluster.config |= bucket | {"lease_seconds": 4, "max_attempts": 20}
    cluster.sql(_COUNT_ENDINGS)
    gateways = [cluster.gateway(f"gateway-{n}") for n in range(2)]
    all_clear = cluster.folder / "all-clear"  # so that work is left, however slow the faults are
    beams = {n: simple_beam(cluster.folder / f"{n}.ifc", 1e3 * n) for n in range(1, 90, 11)}
    actions = ["sleep 0.3"] * 90 + [f"await {all_clear}"] * 10
    models = [beams[n].read_bytes() if n in beams else model(a) for n, a in enumerate(actions)]

    with ThreadPoolExecutor(1) as client:
        submitting = client.submit(_submit_stubbornly, gateways, models)
        for queued, gateway in zip((15, 40), gateways, strict=True):
            eventually(lambda n=queued: submitting.done() or cluster.count("queued") >= n)
            gateway.restart()
        ids = submitting.result()
    workers = [cluster.worker(f"worker-{n}") for n in range(2)]
    for worker in workers:
        worker.until(lambda worker=worker: worker.events("job started"))
    for worker in workers:
        _restart(worker, "worker started", "job started")
    cluster.redis.restart()
    _restart(workers[0], "worker started", "job started")
    _restart(gateways[0], "gateway started")
    cluster.postgres.restart()
    cluster.postgres.wait()
    assert cluster.count("queued")
    all_clear.touch()

    eventually(lambda: cluster.count("queued") == cluster.count("running") == 0, 600)
    assert (len(set(ids)), cluster.count("done")) == (100, 100)
    assert sorted(row[0] for row in cluster.sql("SELECT job_id FROM endings")) == sorted(ids)
    assert cluster.sql("SELECT max(attempts) FROM jobs")[0][0] > 1
    api = gateways[0].api
    for n, job_id in enumerate(ids):
        if n in beams:  # really checked
            members = check(beams[n], cluster.folder / f"direct-{n}")["members"]
            assert api.file(job_id, "results").json()["members"] == members != []
        else:  # the stand-in marks each file with its run
            assert api.file(job_id, "csv").text.startswith(api.file(job_id, "ifc").text)
    api.http.delete(f"/v1/jobs/{ids.pop()}")
    _restart(gateways[1], "gateway started")  # which collects what dead attempts stored
    eventually(lambda: not cluster.sql("SELECT * FROM litter WHERE due_at = 0"))
    assert _stored_runs(bucket) == Counter(ids)
    assert api.http.get(f"/v1/jobs/{ids[0]}/members").json()["total"] == 12
    assert not any(secret in cluster.logs() for secret in (PASSWORD, cluster.key))


def test_a_worker_gives_what_the_command_line_gives_after_a_crashing_file(cluster, receiver):
    cluster.config |= {"lease_seconds": _NEVER, "workers": 1, "allowed_hosts": receiver.host}
    beam = simple_beam(cluster.folder / "beam.ifc")
    api, worker = cluster.gateway().api, cluster.worker()
    crashing = api.submit(model("crash"))
    sound = api.submit(beam.read_bytes(), name="beam.ifc", fields=webhook_to(receiver))

    assert api.delivered(sound)["status"] == "delivered"
    assert (api.job(crashing)["error_code"], api.job(crashing)["attempts"]) == ("crash", 1)
    members = check(beam, cluster.folder / "direct")["members"]
    assert api.file(sound, "results").json()["members"] == members != []
    (call,) = receiver.calls
    assert Webhook(SECRET).verify(call.body, call.headers)["type"] == "job.done"

    assert worker.stop() == 0
    assert [event["job_id"] for event in worker.events("job done")] == [sound]
    assert SECRET not in cluster.logs()


def test_messages_that_redis_loses_are_sent_again_and_doubles_are_harmless(cluster):
    cluster.config |= {"lease_seconds": _NEVER}
    api, queue = cluster.gateway().api, cluster.redis.client
    ids = [api.submit() for _ in range(3)]
    eventually(lambda: queue.llen(QUEUE) >= 3)
    queue.flushall()
    eventually(lambda: queue.llen(QUEUE) >= 3)
    queue.lpush(QUEUE, *queue.lrange(QUEUE, 0, -1))

    worker = cluster.worker()
    assert [api.ended(job_id)["attempts"] for job_id in ids] == [1, 1, 1]
    eventually(lambda: queue.llen(QUEUE) == 0)
    cluster.redis.restart()
    assert api.ended(api.submit())["status"] == "done"

    held = api.submit(model("sleep 600"))
    api.once(held, lambda job: job["stage"] == "analysing")
    assert worker.stop() == 0
    assert (api.job(held)["status"], api.job(held)["attempts"]) == ("queued", 0)


def test_jobs_are_accepted_and_run_while_redis_is_away(cluster):
    cluster.config |= {"lease_seconds": 2}
    api, worker = cluster.gateway().api, cluster.worker()
    worker.until(lambda: worker.events("worker started"))
    cluster.redis.kill()
    assert api.ended(api.submit())["status"] == "done"
    assert api.http.get("/readyz").json() == {"status": "degraded"}


def test_a_bucket_or_database_that_is_away_is_said_plainly(cluster):
    s3 = cluster.keep(running_s3(cluster.folder))
    cluster.config |= s3.bucket
    api = cluster.gateway().api
    s3.kill()
    assert "try again" in refusal(api.post(), 503)
    assert "storage" in refusal(api.http.get("/readyz"), 503)
    assert api.http.get("/v1/jobs").json()["jobs"] == []

    cluster.postgres.kill()
    try:
        assert "try again" in refusal(api.http.get("/v1/jobs"), 503)
        assert "database" in refusal(api.http.get("/readyz"), 503)
    finally:
        cluster.postgres.start()
        cluster.postgres.wait()
    assert api.http.get("/v1/jobs").status_code == 200


def test_an_outage_longer_than_the_lease_restarts_no_healthy_job(cluster):
    cluster.config |= {"lease_seconds": 3}
    api, worker = cluster.gateway().api, cluster.worker()
    signs = [cluster.folder / name for name in ("during", "after")]
    ids = [api.submit(model(f"await {sign}")) for sign in signs]
    for job_id in ids:
        api.once(job_id, lambda job: job["stage"] == "analysing")
    cluster.postgres.kill()
    try:
        signs[0].touch()
        time.sleep(6)
    finally:
        cluster.postgres.start()
        cluster.postgres.wait()
    time.sleep(4)
    signs[1].touch()
    assert [(job["status"], job["attempts"]) for job in map(api.ended, ids)] == [("done", 1)] * 2
    assert len(worker.events("job started")) == 2


def test_a_worker_with_storage_of_its_own_says_so_and_takes_no_job(cluster):
    api = cluster.gateway().api
    job_id = api.submit()
    del cluster.config["storage_url"]
    worker = cluster.worker()
    assert worker.popen.wait(120) == 2
    assert "ESTEIO_STORAGE_URL" in worker.log.read_text()
    assert api.job(job_id)["attempts"] == 0


def test_the_first_releases_rows_migrate_in_postgresql_too(postgres, make_service, tmp_path):
    """Its tables, filled with the rows of the SQLite database that it made."""
    release, url = ROOT / "tests/compatibility/release_0_1_0", postgres.new_database()
    with ZipFile(release / "data.zip") as archive:
        archive.extractall(tmp_path / "data")
    old = create_engine(f"sqlite:///{tmp_path / 'data/esteio.sqlite'}", poolclass=NullPool)
    new = create_engine(url.replace("postgresql", "postgresql+psycopg"), poolclass=NullPool)
    with old.connect() as source, new.begin() as target:
        settings = alembic.config.Config(attributes={"connection": target})
        settings.set_main_option("script_location", str(ROOT / "workers/jobs/migrations"))
        alembic.command.upgrade(settings, "001")
        for name in ("api_keys", "jobs", "deliveries"):
            table = Table(name, MetaData(), autoload_with=source)
            target.execute(table.insert(), source.execute(table.select()).mappings().all())

    stored, service = (
        json.loads((release / "jobs.json").read_bytes()),
        make_service(database_url=url),
    )
    service.use_key(stored["key"])
    for job in stored["jobs"].values():
        assert is_kept(job, service.job(job["id"]))
    checked = service.file(stored["jobs"]["done"]["id"], "ifc").content
    assert checked == (release / "bay.checked.ifc").read_bytes()


def test_many_may_migrate_at_once_and_the_tables_match_the_code(postgres, tmp_path):
    url = postgres.new_database()
    with ExitStack() as stack:
        starts = [
            stack.enter_context(launch(tmp_path, n, "keys", "list", database_url=url))
            for n in range(3)
        ]
        assert [start.popen.wait(120) for start in starts] == [0, 0, 0]
    config = Config(data=tmp_path, database_url=url)
    with open_backend(config) as backend, backend.sessions() as session:
        context = MigrationContext.configure(session.connection())
        assert compare_metadata(context, Base.metadata) == []
