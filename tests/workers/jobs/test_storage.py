"""What is said of the storage is true."""

import time

import pytest

from tests.harness.bucket import in_front_of
from tests.harness.servers import running_s3
from tests.harness.support import model, refusal, run


@pytest.fixture(scope="module")
def s3(tmp_path_factory):
    with running_s3(tmp_path_factory.mktemp("s3")) as server:
        yield server


@pytest.fixture
def door(s3, monkeypatch):
    monkeypatch.setenv("AWS_EC2_METADATA_DISABLED", "true")
    with in_front_of(s3) as door:
        yield door


@pytest.mark.system
def test_a_delete_that_the_bucket_refuses_is_not_called_done(make_service, door):
    service = make_service(**door.bucket)
    keys, storage = service.backend.keys, service.backend.storage
    own, other = (keys.create(name)[1] for name in ("own", "other"))
    service.use_key(own)
    job_id = service.done()
    assert service.file(job_id, "csv").text
    door.refusing = True
    for _ in range(2):
        assert "has not deleted" in refusal(service.http.delete(f"/v1/jobs/{job_id}"), 503)
    assert storage.holds(f"jobs/{job_id}/model")
    door.refusing = False
    service.use_key(other)
    assert refusal(service.http.delete(f"/v1/jobs/{job_id}"), 404)
    service.use_key(own)
    assert service.http.delete(f"/v1/jobs/{job_id}").status_code == 204
    assert not storage.holds(f"jobs/{job_id}")


@pytest.mark.system
def test_a_silent_bucket_gives_503_within_seconds(make_service, door):
    service = make_service(**door.bucket)
    job_id = service.done()
    door.speaking.clear()
    for ask in (
        lambda: service.post(model().replace(b"DATA;", b"DATA;" + b" " * 30_000_000)),
        lambda: service.http.get("/readyz"),
        lambda: service.http.get(f"/v1/jobs/{job_id}/files/ifc"),
        lambda: service.http.delete(f"/v1/jobs/{job_id}"),
    ):
        started = time.monotonic()
        assert refusal(ask(), 503)
        assert time.monotonic() - started < 12
    door.speaking.set()
    assert service.http.get("/readyz").status_code == 200
    assert service.http.get("/v1/jobs").json()["jobs"] == []


def test_a_storage_that_is_not_the_databases_is_not_ready_and_its_jobs_say_why(
    make_service, tmp_path
):
    first = make_service(storage_url=str(tmp_path / "a"))
    second = make_service(storage_url=str(tmp_path / "b"), max_attempts=1, lease_seconds=0.1)
    assert first.http.get("/readyz").status_code == 200
    detail = refusal(second.http.get("/readyz"), 503)
    assert "ESTEIO_STORAGE_URL" in detail
    job_id = first.submit()
    second.work()
    assert "not in the worker's storage" in first.job(job_id)["error"]

    (marker,) = (tmp_path / "a").glob("storage-*")
    assert marker.name in detail
    (tmp_path / "b" / marker.name).touch()  # the remedy, for files that were moved
    assert second.http.get("/readyz").status_code == 200


@pytest.mark.slow
def test_a_process_with_another_storage_does_not_start(service, tmp_path):
    service.http.get("/readyz")
    ended = run(tmp_path, "serve", "--port", 0, storage_url=tmp_path / "other")
    assert (ended.returncode, "ESTEIO_STORAGE_URL" in ended.stderr) == (2, True)
