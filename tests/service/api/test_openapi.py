"""Schemathesis against the OpenAPI document. No host is allowed, so the gateway calls nobody."""

import subprocess
import sys
from pathlib import Path

import pytest

from tests.harness.support import environment, model, run, serving

pytestmark = pytest.mark.system

_CHECKS = (
    "not_a_server_error,status_code_conformance,content_type_conformance,"
    "response_schema_conformance,ignored_auth"
)
# One route serves them all, and tests/workers/calcs/test_registry.py explores the inputs of each.
_OTHER_CALCULATIONS = "^/v1/calc/(?!(steel-compression|gamma-z|wind-pressure)$)"
_ADDRESS_SPACE = 4 * 2**30  # an input that asks for more is a 500 here, and harms nothing else


@pytest.fixture
def server(tmp_path, postgres, monkeypatch):
    import resource

    monkeypatch.setenv("STAND_IN_CALCULATES", "1")
    database = {"database_url": postgres.new_database()}
    key = run(tmp_path, "keys", "create", "fuzzer", **database).stdout.strip()
    with serving(tmp_path, key=key, **database) as server:
        resource.prlimit(server.popen.pid, resource.RLIMIT_AS, (_ADDRESS_SPACE, _ADDRESS_SPACE))
        yield server


def test_schemathesis_finds_no_server_error_and_no_undocumented_answer(server, tmp_path):
    done, doomed = (server.api.submit(model(bcf=b"issues")) for _ in range(2))
    server.api.ended(done)
    (tmp_path / "schemathesis.toml").write_text(
        f'parameters = {{ "path.job_id" = "{done}" }}\n'  # so that it gets past the 404
        '[[operations]]\ninclude-method = "DELETE"\n'
        f'parameters = {{ "path.job_id" = "{doomed}" }}\n'
    )
    command = [Path(sys.executable).with_name("st"), "run", f"{server.url}/openapi.json"]
    command += ["--header", f"Authorization: {server.api.http.headers['authorization']}"]
    command += ["--checks", _CHECKS, "--exclude-path-regex", _OTHER_CALCULATIONS]
    command += ["--phases", "examples,coverage,fuzzing", "--max-examples", "25", "--seed", "1"]
    command += ["--suppress-health-check", "all", "--request-timeout", "120", "--no-shrink"]
    ended = subprocess.run(
        command,
        cwd=tmp_path,
        env=environment(tmp_path),
        capture_output=True,
        encoding="utf-8",
        timeout=1500,
    )
    print(ended.stdout, ended.stderr)
    assert [event["exception"] for event in server.events("request failed")] == []
    assert ended.returncode == 0
    assert 'operation="list_members",status="200"' in server.api.http.get("/metrics").text


def test_the_document_is_valid_openapi(service):
    from openapi_spec_validator import validate

    validate(service.http.get("/openapi.json").json())
