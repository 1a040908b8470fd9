"""The two routes that make a job. Once they answer 202, the job and its files are stored."""

import logging
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

from anyio import to_thread
from fastapi import APIRouter, Header, HTTPException, Request, Response
from pydantic import ValidationError

from calc_core.messages import InputError, speaking
from service.api import views
from service.api.access import OwnedJob, Owner
from service.api.gateway import Gateway, ThisGateway
from service.api.problems import documented
from service.api.targets import Targets, fingerprint
from service.api.uploads import Upload, receive_upload
from workers.jobs.intake import require_acceptable, safe_name
from workers.jobs.records import Job, new_id, storable
from workers.locale.languages import catalogue_of, preferred
from workers.settings.tables import explain

router = APIRouter(tags=["jobs"], responses=documented(400, 409, 413, 415, 422, 429, 507))

_log = logging.getLogger(__name__)
_FILES = {
    "model": "The IFC file, plain or zipped.",
    "settings": "A TOML settings file. It may name no path.",
    "forces": "Your own design forces: a SAF workbook or a CSV table.",
}
_RERUN_FILES = ("settings", "forces")

IdempotencyKey = Annotated[
    str | None,
    Header(
        alias="Idempotency-Key",
        pattern="^[ -~]{1,200}$",
        description="A repeat of a request with the same key gives the same job.",
    ),
]


def _form(*files: str) -> dict[str, Any]:
    """The body for the OpenAPI document, since FastAPI does not read it for us."""
    parts = {k: {"type": "string", "format": "binary", "description": _FILES[k]} for k in files}
    schema = {
        "type": "object",
        "properties": parts | Targets.model_json_schema()["properties"],
        "required": [kind for kind in files if kind == "model"],
        "additionalProperties": False,
    }
    content = {"multipart/form-data": {"schema": schema}}
    return {"requestBody": {"required": "model" in files, "content": content}}


@router.post("/jobs", status_code=202, openapi_extra=_form(*_FILES))
async def submit_job(
    request: Request,
    response: Response,
    owner: Owner,
    gateway: ThisGateway,
    key: IdempotencyKey = None,
) -> views.Job:
    """Queue the check of a model. Bad settings, and a file that is not IFC, are refused at once."""
    return await _Submission(gateway, owner, key).accept(request, response)


@router.post(
    "/jobs/{job_id}/runs",
    status_code=202,
    openapi_extra=_form(*_RERUN_FILES),
    responses=documented(404),
)
async def run_again(
    request: Request,
    response: Response,
    parent: OwnedJob,
    gateway: ThisGateway,
    key: IdempotencyKey = None,
) -> views.Job:
    """Queue a new job on this job's model. Settings or forces that are not sent stay the same."""
    return await _Submission(gateway, parent.owner, key, parent).accept(request, response)


@dataclass(frozen=True)
class _Submission:
    gateway: Gateway
    owner: str
    idempotency_key: str | None
    parent: Job | None = None

    async def accept(self, request: Request, response: Response) -> views.Job:
        backend = self.gateway.backend
        await to_thread.run_sync(self._require_room)  # before a byte of the body is read
        language = preferred(request.headers.get("accept-language", ""))
        with backend.storage.scratch() as folder, speaking(catalogue_of(language)):
            upload = await receive_upload(
                request,
                folder,
                files=_RERUN_FILES if self.parent else _FILES,
                fields=Targets.model_fields,
                limit=backend.config.max_upload_bytes,
            )
            job = await to_thread.run_sync(self._job, upload, folder, limiter=self.gateway.intakes)
        response.headers["location"] = views.address_of(job)
        return views.Job.of(job)

    def _earlier(self) -> Job | None:
        return self.gateway.backend.jobs.with_key(self.owner, self.idempotency_key)

    def _require_room(self) -> None:
        if self._earlier() is None:
            self.gateway.backend.jobs.require_room(self.owner)

    def _job(self, upload: Upload, folder: Path) -> Job:
        if self.parent is None and "model" not in upload.files:
            raise InputError("send the IFC file in the multipart field model")
        try:
            targets = Targets.model_validate(upload.fields)
        except ValidationError as error:
            raise InputError(explain(error)) from None
        asked = fingerprint(self.parent and self.parent.id, upload.digests, targets.addresses)
        job = self._earlier() or self._queue(upload, folder, targets, asked)
        if job.fingerprint != asked:
            raise HTTPException(409, "this Idempotency-Key was used for a different request")
        return job

    def _queue(self, upload: Upload, folder: Path, targets: Targets, asked: str) -> Job:
        backend, parent = self.gateway.backend, self.parent
        job = Job(
            id=new_id(),
            owner=self.owner,
            idempotency_key=self.idempotency_key,
            fingerprint=asked,
            parent_id=parent and parent.id,
            name=parent.name if parent else storable(upload.names["model"]),
            inputs={kind: safe_name(name) for kind, name in upload.names.items()},
            deliveries=targets.deliveries(self.owner, backend.config.allowed_hosts),
        )
        require_acceptable(upload.files, backend.config.limits)
        files = dict(upload.files)
        if parent:
            for kind in parent.inputs.keys() - files.keys():
                files[kind] = backend.storage.get(f"{parent.folder}/{kind}", folder / "kept" / kind)
            job.inputs = parent.inputs | job.inputs
        job = backend.jobs.add(job, files)
        _log.info("job queued", extra={"job_id": job.id, "key_id": self.owner})
        self.gateway.dispatch()
        return job
