"""Record what a release offers and stores, into an empty folder.

From the root of that release's source: ``PYTHONPATH=. python PATH/TO/record.py FOLDER``.
"""

import json
import shutil
import sys
import tempfile
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

import contract
from fastapi.testclient import TestClient

from calc_core.sections.catalogue import Catalogue
from calc_core.sections.grades import material_named
from examples.authoring.physical import Parts
from examples.authoring.project import Project
from service.api.app import create_app
from service.api.gateway import Gateway
from workers.jobs.backend import open_backend
from workers.jobs.config import Config
from workers.jobs.runner import Runner

SETTINGS = """\
steel_grade = "A572-50"

[floors]
dead = "1 kN/m2"
live = "2 kN/m2"

[roof]
dead = "0.5 kN/m2"
live = "0.5 kN/m2"

[wind]
v0 = "35 m/s"
terrain = "III"
drag = 1.2
roof_suction = 0.7

[[loads]]
action = "live"
case = "Hoist"
line = "1 kN/m"
select = "IfcBeam, Name=A2"

[[supports]]
type = "fixed"

[[members]]
select = "IfcBeam, IfcColumn"
ends = "rigid"

[output]
analysis_model = true
"""
HOOK = {"webhook_url": "http://127.0.0.1/hook", "webhook_secret": "whsec_" + "QUJD" * 8}


def building(path):
    """One bay of two storeys."""
    project = Project()
    parts, corners = Parts(project), {"A": (0, 0), "B": (5, 0), "C": (5, 4), "D": (0, 4)}
    plan = list(corners.values())
    section, steel = Catalogue().find("W200x46.1"), material_named("A572-50")
    for storey in (1, 2):
        parts.slab(f"Slab {storey}", plan, 3 * storey + 0.1, 0.1, material_named("C30"))
    for (name, here), there in zip(corners.items(), [*plan[1:], plan[0]], strict=True):
        parts.member("IfcColumn", name, (*here, 0), (*here, 6), section, steel)
        for storey in (1, 2):
            ends = (*here, 3 * storey - 0.1), (*there, 3 * storey - 0.1)
            parts.member("IfcBeam", f"{name}{storey}", *ends, section, steel)
    return project.write(path).read_bytes()


def store_jobs(backend, http, model):
    """A job in each state that lasts, under a key, and a second key that is revoked."""
    key = backend.keys.create("platform")[1]
    revoked_id, revoked = backend.keys.create("former")
    backend.keys.revoke(revoked_id)
    http.headers["authorization"] = f"Bearer {key}"

    def submit(settings, **more):
        files = {"model": ("bay.ifc", model), "settings": ("settings.toml", settings)}
        return http.post("/v1/jobs", files=files, **more).raise_for_status().json()["id"]

    submit(SETTINGS, headers={"idempotency-key": "first"}, data=HOOK)
    submit('[analysis]\nmodel = "analytical"')
    http.post(f"/v1/jobs/{submit('')}/cancel").raise_for_status()
    Runner(backend).drain()
    submit(SETTINGS)
    jobs = {job["status"]: job for job in http.get("/v1/jobs").json()["jobs"]}
    assert len(jobs) == 4, jobs
    return {"key": key, "revoked": revoked, "jobs": jobs}


def record(out, work):
    data = work / "data"
    with open_backend(Config(data=data, allowed_hosts=("127.0.0.1",))) as backend:
        http = TestClient(create_app(Gateway(backend, loopback=False)))
        stored = store_jobs(backend, http, building(work / "bay.ifc"))
        files = stored["jobs"]["done"]["files"]
        for kind, name in (("results", "results.json"), ("ifc", "bay.checked.ifc")):
            (out / name).write_bytes(http.get(files[kind]).content)
        document = http.get("/openapi.json").json()
    (out / "settings.toml").write_text(SETTINGS)
    (out / "jobs.json").write_text(json.dumps(stored, indent=1) + "\n")
    shutil.rmtree(data / "scratch")
    with ZipFile(out / "data.zip", "w", ZIP_DEFLATED) as archive:
        for path in sorted(path for path in data.rglob("*") if path.is_file()):
            archive.write(path, path.relative_to(data))
    offers = {"routes": contract.routes(document)}
    for name in ("commands", "variables", "celery", "settings_keys", "python_names"):
        offers[name] = getattr(contract, name)()
    for name, lines in offers.items():
        (out / f"{name}.txt").write_text("".join(f"{line}\n" for line in dict.fromkeys(lines)))


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        record(Path(sys.argv[1]), Path(scratch))
