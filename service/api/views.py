"""What the routes answer with. These classes are the schemas of the OpenAPI document."""

from datetime import datetime
from typing import Annotated, Any, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, StringConstraints

from workers.jobs import records
from workers.jobs.revisions import Changes

Verdict = Literal["pass", "fail", "partial", "not_checked"]
FileKind = Annotated[str, StringConstraints(pattern="^(ifc[0-9]*|results|report|csv|bcf)$")]


class View(BaseModel):
    model_config = ConfigDict(use_attribute_docstrings=True, from_attributes=True)


class Highlight(View):
    """One of the worst members, or a failing check of the whole structure."""

    label: str
    section: str
    status: Verdict
    check: str
    utilisation: float | None
    suspect: bool = False
    """It fails on the reading that was taken, but that hangs on an open question."""


class Delivery(View):
    """A webhook or a BCF publication that was asked for with the job."""

    kind: Literal["webhook", "bcf"]
    status: Literal["pending", "delivered", "failed"]
    attempts: int
    detail: str | None
    """How the latest attempt went."""


class Job(View):
    id: str
    status: records.JobStatus
    """`done` means that the check ran. Whether the structure holds is in `verdict`."""
    stage: str | None
    """While it runs: reading, analysing, checking or writing."""
    progress: float = Field(ge=0, le=1)
    name: str
    """The model's file name, as it was sent. Of several, the first's."""
    reference: str | None
    series: str | None
    settings_from: str | None
    """The earlier job whose settings it carries over."""
    changes: Changes | None
    parent_id: str | None
    """The job whose model this one runs again."""
    attempts: int
    created_at: datetime
    started_at: datetime | None
    finished_at: datetime | None
    verdict: Verdict | None
    summary: dict[Verdict, int] | None
    """How many members have each verdict."""
    worst: list[Highlight]
    notes: list[str]
    """The commonest reasons for falling short of a pass."""
    questions: list[str]
    """Those that hold back most members. All, with their answers, are in results.json."""
    format: int | None
    """The format version of the stored results.json."""
    files: dict[FileKind, str]
    """The path of each result. The second model's checked file is `ifc2`, and so on."""
    file_names: dict[FileKind, str]
    error: str | None
    error_code: Literal["input", "crash", "limit", "disk_full", "attempts", "internal"] | None
    deliveries: list[Delivery]

    @classmethod
    def of(cls, job: records.Job) -> Self:
        outcome = job.outcome or {}
        derived = {
            "verdict": outcome.get("status"),
            "summary": outcome.get("summary"),
            "worst": outcome.get("worst", []),
            "notes": outcome.get("notes", []),
            "questions": outcome.get("questions", []),
            "file_names": outcome.get("files", {}),
            "format": job.result_format,
            "files": {kind: f"{address_of(job)}/files/{kind}" for kind in job.files},
        }
        stored = {name: getattr(job, name) for name in cls.model_fields.keys() - derived.keys()}
        return cls.model_validate(stored | derived)


class JobPage(View):
    jobs: list[Job]
    next: str | None
    """Send it as `before` for the next page. Null on the last."""


class MemberPage(View):
    total: int
    """How many members match, on all pages."""
    members: list[dict[str, Any]]
    """Each exactly as in results.json."""


def address_of(job: records.Job) -> str:
    return f"/v1/jobs/{job.id}"
