import time

import pytest

from calc_core.messages import InputError
from tests.harness.receivers import webhook_to
from tests.harness.support import refusal, run
from workers.jobs.deliveries import Courier


@pytest.mark.parametrize("grace", [0, 3600])
def test_a_rotated_key_keeps_its_jobs(service, monkeypatch, grace):
    keys = service.backend.keys
    key_id, old = keys.create("office")
    service.use_key(old)
    job_id, new = service.submit(), keys.rotate(key_id, grace)
    assert service.http.get(f"/v1/jobs/{job_id}").status_code == (200 if grace else 401)
    later = time.time() + grace + 1
    monkeypatch.setattr(time, "time", lambda: later)
    assert refusal(service.http.get(f"/v1/jobs/{job_id}"), 401)
    service.use_key(new)
    assert service.job(job_id)["id"] == job_id
    keys.revoke(key_id)
    with pytest.raises(InputError, match="revoked"):
        keys.rotate(key_id)


def test_a_revoked_keys_jobs_and_calls_stop_and_nobody_elses(make_service, receiver):
    service = make_service(allowed_hosts=[receiver.host])
    backend = service.backend
    key_id, key = backend.keys.create("leaked")
    service.use_key(key)
    for _ in range(2):
        service.submit(fields=webhook_to(receiver))
    running = backend.leases.claim()
    service.use_key(backend.keys.create("sound")[1])
    kept = service.submit()
    backend.keys.revoke(key_id)

    assert not backend.leases.renew(running, "reading", 0.1)
    assert [backend.leases.claim().id, backend.leases.claim()] == [kept, None]
    Courier(backend).drain()
    assert receiver.calls == []
    for job in backend.jobs.newest(key_id, limit=2):
        assert (job.status, job.deliveries[0].target) == ("cancelled", {})


@pytest.mark.slow
def test_an_operator_rotates_and_then_purges_from_the_command_line(service, tmp_path):
    service.done()  # while no key exists
    key_id, _ = service.backend.keys.create("office")
    service.use_key(run(tmp_path, "keys", "rotate", key_id).stdout.strip())
    service.done()
    assert "revoke it first" in run(tmp_path, "keys", "purge", key_id).stderr
    service.backend.keys.revoke(key_id)
    assert run(tmp_path, "keys", "purge", key_id).stdout == "Jobs deleted: 1.\n"
    assert [path.name for path in service.stored()].count("model") == 1
    assert run(tmp_path, "keys", "purge", "local").returncode == 0
    assert service.stored() == []
