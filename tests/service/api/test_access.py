import re

import pytest

from tests.harness.support import model, refusal, run

_PUBLIC = {"/healthz", "/readyz"}


def _operations(service, job_id):
    """Every operation of the OpenAPI document, so that a new route cannot be forgotten here."""
    for path, methods in service.http.get("/openapi.json").json()["paths"].items():
        kinds = ["ifc", "results", "report", "csv", "bcf"] if "{kind}" in path else [""]
        for method in methods:
            for kind in kinds:
                yield method, path.format(job_id=job_id, kind=kind, name="section")


def test_one_key_reaches_anothers_job_by_no_route(service):
    (_, alice), (_, bob) = (service.backend.keys.create(name) for name in ("Alice", "Bob"))
    service.use_key(alice)
    jobs = [service.done(model(bcf=b"issues"), key="same"), service.submit()]
    before = [service.job(job_id) for job_id in jobs]

    service.use_key(bob)
    unknown = refusal(service.http.get(f"/v1/jobs/{'0' * 32}"), 404)
    tried = [(m, path) for i in jobs for m, path in _operations(service, i) if i in path]
    assert len(tried) == 2 * 11
    for method, path in tried:
        assert refusal(service.http.request(method, path), 404) == unknown
    assert service.http.get("/v1/jobs", params={"before": "f" * 32}).json()["jobs"] == []
    assert service.submit(model(bcf=b"issues"), key="same") not in jobs
    assert not any(job_id in service.http.get("/metrics").text for job_id in jobs)

    service.use_key(alice)
    assert [service.job(job_id) for job_id in jobs] == before


def test_once_a_key_exists_every_route_needs_one_even_if_all_are_revoked(service):
    job_id = service.submit()
    key_id, key = service.backend.keys.create("only")
    service.backend.keys.revoke(key_id)
    for headers in ({}, {"authorization": f"Bearer {key}"}, {"authorization": "Basic YTpi"}):
        for method, path in _operations(service, job_id):
            answer = service.http.request(method, path, headers=headers)
            assert answer.status_code == (200 if path in _PUBLIC else 401), path


def test_beyond_loopback_there_is_no_keyless_mode(make_service):
    assert refusal(make_service(loopback=False).post(), 401)


def test_the_keyless_mode_refuses_foreign_hosts_and_origins(service):
    for host in ("localhost", "LOCALHOST:9", "127.0.0.1:8000", "[::1]:8000"):
        headers = {"host": host, "origin": f"http://{host}"}
        assert service.http.get("/v1/jobs", headers=headers).status_code == 200
    hosts = ["site.example", "localhost.example", "127.0.0.1.example", "a@localhost", ""]
    origins = [
        "http://site.example",
        "null",
        "http://localhost:3000",
        "http://localhost:8000.example",
    ]
    for headers in [{"host": h} for h in hosts] + [{"origin": o} for o in origins]:
        assert refusal(service.http.get("/openapi.json", headers=headers), 403)
        assert refusal(
            service.http.post("/v1/jobs", files={"model": model()}, headers=headers), 403
        )
    assert service.stored() == []

    service.use_key(service.backend.keys.create("behind a proxy")[1])
    assert service.http.get("/v1/jobs", headers={"host": "site.example"}).status_code == 200


@pytest.mark.slow
def test_keys_are_made_and_revoked_from_the_command_line_and_never_stored(service, tmp_path):
    key = run(tmp_path, "keys", "create", "Obra\x1b[2J").stdout.strip()
    service.use_key(key)
    assert service.http.get("/v1/jobs").status_code == 200
    files = (tmp_path / "data").glob("esteio.sqlite*")
    assert not any(key[-40:].encode() in path.read_bytes() for path in files)

    key_id = key.split("_")[1]
    assert run(tmp_path, "keys", "revoke", key_id).returncode == 0
    assert refusal(service.http.get("/v1/jobs"), 401)
    assert re.fullmatch(rf"{key_id} .* revoked  Obra \[2J\n", run(tmp_path, "keys", "list").stdout)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("words", "config", "cause"),
    [
        (["serve", "--host", "0.0.0.0", "--port", "0"], {}, "needs a key"),
        (["worker"], {}, "needs ESTEIO_BROKER_URL"),
        (["keys", "list"], {"max_upload_bytes": "1 GB"}, "ESTEIO_MAX_UPLOAD_BYTES"),
    ],
)
def test_a_service_that_is_set_up_wrongly_does_not_start(tmp_path, words, config, cause):
    ended = run(tmp_path, *words, **config)
    assert (ended.returncode, ended.stderr.count("\n")) == (2, 1)
    assert cause in ended.stderr
