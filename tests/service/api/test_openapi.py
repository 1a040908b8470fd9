"""Schemathesis against the OpenAPI document. No host is allowed, so the gateway calls nobody."""

import random
import re
import subprocess
import sys
from functools import partial
from pathlib import Path

import pytest

from tests.harness.support import environment, model, run, serving

pytestmark = pytest.mark.system

_CHECKS = (
    "not_a_server_error,status_code_conformance,content_type_conformance,"
    "response_schema_conformance,ignored_auth"
)
_SCALES = (0, -1, 1e-300, 1e-9, 1e-3, 0.005, 0.1, 0.1, 0.3, 3, 10, 1e3, 1e9, 1e300)
_NAMES = {"grade": "A572-50", "concrete": "C40"}
_ADDRESS_SPACE = 4 * 2**30  # an input that asks for more is a 500 here, and harms nothing else


@pytest.fixture
def server(tmp_path, postgres):
    import resource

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
    command += ["--checks", _CHECKS]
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


def _plausible(schema, definitions, dice, name=""):
    """A value that fits the schema and has the right units, now and then of an absurd size."""

    def inner(part, name=name):
        return _plausible(part, definitions, dice, name)

    scale = dice.choice(_SCALES) if dice.random() < 0.7 else 1
    match schema:
        case {"$ref": reference}:
            return inner(definitions[reference.rpartition("/")[2]])
        case {"anyOf": choices}:
            return inner(dice.choice([each for each in choices if each.get("type") != "null"]))
        case {"enum": values}:
            return dice.choice(values)
        case {"examples": [str(example), *_]} if " " in example:
            number, unit = example.split(" ", 1)
            return f"{float(number) * scale} {unit}"
        case {"examples": [value, *_]} | {"const": value}:
            return value
        case {"properties": fields}:
            share, required = dice.choice((0, 0.2, 0.5, 1)), schema.get("required", ())
            chosen = (key for key in fields if key in required or dice.random() < share)
            return {key: inner(fields[key], key) for key in chosen}
        case {"prefixItems": items}:
            return [inner(item) for item in items]
        case {"items": item}:
            return [inner(item) for _ in range(dice.choice((0, 1, 2, 2, 3, 3)))]
    usual = {"number": 0.5 * scale, "integer": int(2 * min(scale, 1e12)), "boolean": scale == 1}
    return usual.get(schema.get("type"), _NAMES.get(name, "W200x46.1"))


def _explore(schema, dice, send, tries=250):
    """Change an input at a time: one that was refused by name, else any. Counts the answers."""
    fields, definitions = schema["properties"], schema.get("$defs", {})
    given, accepted, answers, blamed = {}, None, 0, ""
    for _ in range(tries):
        name = blamed if blamed in fields else dice.choice(list(fields))
        given = dict(accepted or given)
        given[name] = _plausible(fields[name], definitions, dice, name)
        if name not in schema.get("required", ()) and dice.random() < (0.3 if accepted else 0.6):
            del given[name]
        if detail := send(given):
            blamed = "" if accepted else re.split(r"\W", detail)[0]
        else:
            accepted, answers, blamed = given, answers + 1, ""
    return answers


def test_no_calculation_breaks_on_well_formed_but_absurd_inputs(server):
    """Schemathesis cannot write units, so its inputs seldom reach a calculation itself."""

    def send(name, given):
        answer = server.api.http.post(f"/v1/calc/{name}", json=given)
        assert answer.status_code in (200, 422), (name, given, server.events("request failed"))
        return answer.json().get("detail")

    answers = [
        _explore(each["inputs"], random.Random(each["name"]), partial(send, each["name"]))
        for each in server.api.http.get("/v1/calc").json()["calculations"]
    ]
    assert sum(map(bool, answers)) > len(answers) / 2


def test_the_document_is_valid_openapi(service):
    from openapi_spec_validator import validate

    validate(service.http.get("/openapi.json").json())
