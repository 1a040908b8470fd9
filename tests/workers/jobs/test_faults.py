"""Faults, with SQLite and the embedded runner."""

import json
import logging
import time

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

from calc_core.messages import InputError
from tests.harness.support import eventually, model, serving
from workers.jobs.backend import open_backend
from workers.jobs.logs import JsonLines
from workers.jobs.records import Base
from workers.request import Outcome


def test_a_file_that_misbehaves_fails_alone(make_service):
    service = make_service(max_attempts=2, job_memory_bytes=10**8)
    endings = {
        "crash": ("crash", 1, "reader crashed"),
        "refuse": ("input", 1, "the beam is too long"),
        "swell": ("limit", 1, "memory limit"),
        "killed": ("attempts", 2, "given up after 2 attempts"),
        "fill-disk": ("disk_full", 1, "disk is full"),
        "bug": ("internal", 1, "see its log"),
    }
    ids = {action: service.submit(model(action)) for action in endings}
    assert service.job(service.done())["status"] == "done"
    for action, (code, attempts, words) in endings.items():
        job = service.job(ids[action])
        assert (job["status"], job["error_code"], job["attempts"]) == ("failed", code, attempts)
        assert words in job["error"]


def test_the_time_limit_ends_a_job(make_service):
    service = make_service(job_seconds=0.2)
    assert service.job(service.done(model("sleep 60")))["error_code"] == "limit"


def test_a_worker_that_lost_its_lease_can_change_nothing(make_service, tmp_path):
    service = make_service(lease_seconds=0.01)
    job_id, backend = service.submit(), service.backend
    silent = backend.leases.claim()
    (tmp_path / "half").write_text("half a result")
    backend.storage.put(tmp_path / "half", f"{silent.results_folder}/ifc")
    time.sleep(0.02)
    backend.leases.take_back(*backend.leases.silent())
    service.work()
    finished = service.job(job_id)
    assert (finished["status"], finished["attempts"]) == ("done", 2)

    assert not backend.leases.renew(silent, "writing", 0.9)
    assert not backend.leases.complete(silent, Outcome("pass", {}, {}, [], []), 1)
    backend.leases.retry(silent, "late")
    backend.jobs.collect_litter()
    assert service.job(job_id) == finished
    assert len({path.parent for path in service.stored() if "results" in path.parts[-3]}) == 1


@pytest.mark.slow
def test_serve_cancels_hands_back_on_sigterm_and_recovers_from_sigkill(tmp_path):
    def working(job):
        return job["stage"] == "analysing"

    with serving(tmp_path, workers=1, lease_seconds=2) as server:
        cancelled, kept = (server.api.submit(model("sleep 600")) for _ in range(2))
        assert server.api.once(cancelled, working)["progress"] == 0.5
        server.api.http.post(f"/v1/jobs/{cancelled}/cancel")
        server.api.once(kept, working)  # so the first one's child has gone
        waiting = server.api.submit()
        assert server.stop() == 0
    with serving(tmp_path, "second", workers=1, lease_seconds=2) as server:
        attempts = server.api.once(kept, working)["attempts"]
        assert attempts == 1  # being handed back cost it none
    with serving(tmp_path, "third", workers=2, lease_seconds=2) as server:
        assert server.api.ended(waiting)["status"] == "done"
        server.api.once(kept, lambda job: working(job) and job["attempts"] > attempts)
        assert eventually(lambda: server.events("job done"))[0]["job_id"] == waiting


def test_the_migrations_give_the_tables_that_the_code_expects(service):
    with service.backend.sessions() as session:
        context = MigrationContext.configure(session.connection())
        assert compare_metadata(context, Base.metadata) == []


def test_a_database_from_a_newer_version_is_refused(service):
    with service.backend.sessions.begin() as session:
        session.connection().exec_driver_sql("UPDATE alembic_version SET version_num = '999'")
    with pytest.raises(InputError, match="newer Esteio"), open_backend(service.backend.config):
        pass


def test_logs_are_json_with_secrets_masked():
    text = "redis://:hunter2@localhost/0 esteio_0123abcd_s3cr-et whsec_c2VjcmV0+/=\nend"
    line = JsonLines().format(logging.makeLogRecord({"msg": text, "job_id": "j"}))
    assert json.loads(line)["message"] == "redis://***@localhost/0 *** ***\nend"
    assert json.loads(line)["job_id"] == "j"
