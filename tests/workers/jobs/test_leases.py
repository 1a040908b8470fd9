"""An outage of the database restarts no healthy job."""

import time
from functools import partial
from types import SimpleNamespace

from workers.jobs.leases import Recovery
from workers.request import Outcome


def test_a_job_whose_worker_is_heard_from_at_the_last_moment_is_left_alone(make_service):
    service = make_service(lease_seconds=0.01)
    job_id, leases = service.submit(), service.backend.leases
    job = leases.claim()
    time.sleep(0.02)
    (silent,) = leases.silent()
    assert make_service(lease_seconds=60).backend.leases.renew(job, "reading", 0.1)
    leases.take_back(silent)
    assert service.job(job_id)["status"] == "running"


def test_recovery_waits_a_lease_after_each_outage(make_service, monkeypatch):
    service = make_service(lease_seconds=20)
    job_id, leases = service.submit(), service.backend.leases
    leases.claim()
    recovery, start = Recovery(leases), time.time()

    def status_after(*seconds):
        for second in seconds:
            now = partial(float, start + second)
            monkeypatch.setattr(
                "workers.jobs.leases.time", SimpleNamespace(time=now, monotonic=now)
            )
            recovery.step()
        return service.job(job_id)["status"]

    assert status_after(0, 5, 100, 105, 110, 115, 119) == "running"
    assert status_after(121) == "queued"


def test_a_completion_whose_answer_was_lost_still_stands(service):
    service.submit()
    leases, outcome = service.backend.leases, Outcome("pass", {}, {}, [], [])
    job = leases.claim()
    assert [leases.complete(job, outcome, 1) for _ in range(2)] == [True, True]
