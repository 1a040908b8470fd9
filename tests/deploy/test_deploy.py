"""deploy/, with no container engine: its files are validated, and its commands run as processes.

Only addresses change: servers and folders are the test's own, and the gateway stays on loopback.
"""

import json
import os
import re
import shlex
import subprocess
import sys
import tomllib
from contextlib import ExitStack, contextmanager
from pathlib import Path

import pytest

from tests.builders.small_files import simple_beam
from tests.harness.servers import PASSWORD, reserved_port, running_redis, running_s3
from tests.harness.support import ROOT, Process, connect, environment
from workers.jobs.config import Config

pytestmark = pytest.mark.system

DEPLOY, BIN = ROOT / "deploy", Path(sys.executable).parent
MANIFESTS = sorted((DEPLOY / "kubernetes").glob("*.yaml"))


def _instructions(keyword):
    text = (DEPLOY / "Dockerfile").read_text(encoding="utf-8").replace("\\\n", "")
    return re.findall(rf"^{keyword} (.*)", text, re.MULTILINE)


def _documents(text):
    import yaml

    return list(yaml.safe_load_all(text))


def _succeeds(command, **options):
    ended = subprocess.run(command, capture_output=True, encoding="utf-8", timeout=300, **options)
    assert ended.returncode == 0, ended.stdout + ended.stderr
    return ended.stdout.strip()


@pytest.mark.parametrize(
    "command",
    [
        ["hadolint", DEPLOY / "Dockerfile"],
        ["check-jsonschema", "--builtin-schema", "vendor.compose-spec", DEPLOY / "compose.yaml"],
        ["kubernetes-validate", "--strict", *MANIFESTS],
    ],
    ids=lambda command: command[0],
)
def test_the_files_are_valid(command):
    assert "WARN" not in _succeeds([BIN / command[0], *command[1:]])


def test_the_image_holds_every_package_at_this_version_and_is_not_root():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    packages = project["tool"]["hatch"]["build"]["targets"]["wheel"]["packages"]
    copies = [line.split()[:-1] for line in _instructions("COPY") if "--from" not in line]
    admitted = re.findall("^!(.*)", (DEPLOY / "Dockerfile.dockerignore").read_text(), re.MULTILINE)
    needed = {*packages, "pyproject.toml", "constraints.txt", project["project"]["readme"]}
    assert set().union(*copies) == set(admitted) == needed
    assert _instructions("USER") == ["10001:10001"]
    tags = {tag for path in MANIFESTS for tag in re.findall("image: esteio:(.*)", path.read_text())}
    assert tags == {project["project"]["version"]}


@contextmanager
def _containers(folder, gateway, worker):
    """Each is arguments and variables for the image. Gives a client, and the first's variables."""
    entrypoint = json.loads(*_instructions("ENTRYPOINT"))
    image = dict(word.split("=") for line in _instructions("ENV") for word in shlex.split(line))
    with ExitStack() as stack:
        here = {"PATH": str(BIN), "ESTEIO_HOST": "127.0.0.1"}
        here["ESTEIO_PORT"] = str(stack.enter_context(reserved_port()))

        def variables(own):
            urls = (own["ESTEIO_DATABASE_URL"], own["ESTEIO_BROKER_URL"])
            assert all("@127.0.0.1:" in url for url in urls), "a server's name was not replaced"
            return environment(folder) | image | here | own

        def start(name, arguments, own):
            command, log = [*entrypoint, *arguments], folder / f"{name}.log"
            return stack.enter_context(Process(command, log, env=variables(own), cwd=folder))

        key = _succeeds([*entrypoint, "keys", "create", "office"], env=variables(gateway[1]))
        processes = [start("gateway", *gateway), start("worker", *worker)]
        (started,) = processes[0].until(lambda: processes[0].events("gateway started"))
        yield stack.enter_context(connect(started["url"], key)), variables(gateway[1])
        assert [process.stop() for process in processes] == [0, 0]
        assert processes[1].events("job done")


def _checks_a_beam(api, folder):
    job = api.ended(api.submit(simple_beam(folder / "beam.ifc").read_bytes()))
    assert sum(job["summary"].values()) == 1
    assert "Esteio_Verification" in api.file(job["id"], "ifc").text


def test_the_commands_of_the_compose_file_check_a_model(tmp_path, postgres):
    text = (DEPLOY / "compose.yaml").read_text(encoding="utf-8")
    text = re.sub(r"\$\{\w+:(?:(\?)|-)[^}]*\}", lambda found: PASSWORD if found[1] else "", text)
    services = _documents(text)[0]["services"]
    postgres.new_database(services["postgres"]["environment"]["POSTGRES_USER"])
    with running_redis(tmp_path, *services["redis"]["command"][1:]) as redis:

        def container(name):
            own = json.dumps(services[name]["environment"])
            own = own.replace("postgres:5432", postgres.address)
            own = json.loads(own.replace("redis:6379", redis.address))
            (volume,) = services[name]["volumes"]
            folder = tmp_path / volume.removesuffix(":/data")
            return services[name]["command"], own | {"ESTEIO_DATA": str(folder)}

        with _containers(tmp_path, container("gateway"), container("worker")) as (api, variables):
            _checks_a_beam(api, tmp_path)
            assert api.http.get("/readyz").json() == {"status": "ok"}
            for name in ("gateway", "worker"):
                _succeeds(services[name]["healthcheck"]["test"][1:], env=variables)


def test_compose_passes_every_limit_and_caps_each_containers_memory():
    services = _documents((DEPLOY / "compose.yaml").read_text(encoding="utf-8"))[0]["services"]
    limits = [name for name in Config.model_fields if re.match("max_|job_|calc_|allowed_", name)]
    for name in ("gateway", "worker"):
        assert {f"ESTEIO_{limit.upper()}" for limit in limits} <= set(services[name]["environment"])
        assert services[name]["mem_limit"]


def test_the_commands_and_probes_of_the_manifests_check_a_model(tmp_path, postgres):
    text = "---\n".join(path.read_text(encoding="utf-8") for path in MANIFESTS)
    documents = _documents(text.replace("$(ESTEIO_REDIS_PASSWORD)", PASSWORD))
    (config,) = (each["data"] for each in documents if each["kind"] == "ConfigMap")
    pods = [each["spec"]["template"]["spec"] for each in documents if each["kind"] == "Deployment"]
    containers = {each["name"]: each for pod in pods for each in pod["containers"]}
    with (
        running_redis(tmp_path, *containers["redis"]["args"][1:]) as redis,
        running_s3(tmp_path) as s3,
    ):
        secret = s3.bucket | {"database_url": postgres.new_database(), "redis_password": PASSWORD}

        def container(name):
            own = config | {f"ESTEIO_{key.upper()}": value for key, value in secret.items()}
            for each in containers[name]["env"]:
                own[each["name"]] = each["value"].replace("esteio-redis:6379", redis.address)
            return containers[name]["args"], own | {"ESTEIO_DATA": str(tmp_path / name)}

        with _containers(tmp_path, container("gateway"), container("worker")) as (api, variables):
            _checks_a_beam(api, tmp_path)
            del api.http.headers["authorization"]
            for kind in ("startup", "liveness", "readiness"):
                probe = containers["gateway"][f"{kind}Probe"]["httpGet"]
                assert api.http.get(probe["path"]).json() == {"status": "ok"}
            probe = containers["worker"]["livenessProbe"]["exec"]["command"]
            variables["ESTEIO_DATA"] = str(tmp_path / "worker")
            _succeeds(probe, env=variables)
        os.utime(*(tmp_path / "worker").glob("alive-*"), (0, 0))  # as if it had long been stuck
        assert subprocess.run(probe, env=variables, check=False).returncode == 1
