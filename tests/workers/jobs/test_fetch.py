"""Submission by URL, from servers of the test's own."""

import gzip

import pytest

from tests.harness.receivers import listening
from tests.harness.support import model, refusal


@pytest.fixture
def host(receiver):
    packed = {"content-encoding": "gzip"}
    files = {
        "/files/p%C3%B3rtico.ifc": (200, model()),
        "/stored.ifc": (200, gzip.compress(model()), packed),
        "/moved.ifc": (302, b"", {"location": receiver.url}),
        "/page.ifc": (200, b"<html>Sign in</html>"),
        "/large.ifc": (200, model() + b" " * 5000),
        "/half.ifc": (200, model() + b" " * 2500),
        "/swelling.ifc": (200, gzip.compress(model() + b" " * 10**6), packed),
    }
    with listening(lambda call: files.get(call.path, (404, b""))) as server:
        yield server


def by_url(service, *urls, **headers):
    parts = [("model_url", (None, url)) for url in urls]
    return service.http.post("/v1/jobs", files=parts, headers=headers)


def test_a_model_is_fetched_once_and_its_address_is_not_kept(make_service, host):
    service, url = make_service(allowed_hosts=[host.host]), f"{host.url}/files/pórtico.ifc?t=s3cret"
    job, again = (by_url(service, url, **{"idempotency-key": "k"}).json() for _ in range(2))
    assert (job["name"], again["id"], len(host.calls)) == ("pórtico.ifc", job["id"], 1)
    assert by_url(service, f"{host.url}/stored.ifc", url).status_code == 202
    assert [path.read_bytes() for path in service.stored()] == [model()] * 3
    database = service.backend.config.data.glob("esteio.sqlite*")
    assert not any(b"s3cret" in path.read_bytes() for path in database)


def test_only_allowed_hosts_no_redirects_and_the_same_limits(make_service, host, receiver):
    service = make_service(allowed_hosts=[host.host], max_upload_bytes=5000)
    for names, status, words in [
        (["moved"], 422, "redirects are not followed"),
        (["absent"], 422, "answered 404"),
        (["page"], 422, "not an IFC file"),
        (["large"], 413, "limit"),
        (["half", "half"], 413, "limit"),
        (["swelling"], 413, "limit"),
    ]:
        urls = (f"{host.url}/{name}.ifc" for name in names)
        assert words in refusal(by_url(service, *urls), status)
    assert "ESTEIO_ALLOWED_HOSTS" in refusal(by_url(service, receiver.url), 422)
    assert "http or https" in refusal(by_url(service, "file:model.ifc"), 422)
    assert receiver.calls == service.stored() == []
