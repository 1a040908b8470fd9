"""The database's tables. Times are seconds since 1970; a change here needs a migration."""

import secrets
import time
from enum import StrEnum
from typing import Any, ClassVar

from sqlalchemy import JSON, Double, ForeignKey, Index, Text, false
from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column, relationship


class JobStatus(StrEnum):
    QUEUED = "queued"
    RUNNING = "running"
    DONE = "done"
    FAILED = "failed"
    CANCELLED = "cancelled"


UNFINISHED = (JobStatus.QUEUED, JobStatus.RUNNING)


def ended(status: JobStatus) -> dict[str, Any]:
    """The columns of a job that ends now."""
    return {"status": status, "stage": None, "finished_at": time.time()}


def new_id() -> str:
    """32 hexadecimal digits that sort by age."""
    return f"{time.time_ns():016x}{secrets.token_hex(8)}"


def model_kind(index: int) -> str:
    """What a job's first, second… model is stored as."""
    return f"model{index + 1}" if index else "model"


def storable(text: str) -> str:
    """Text without the NULs and lone surrogates that databases refuse."""
    return text.encode(errors="replace").decode().replace("\0", "")


class Base(DeclarativeBase):
    type_annotation_map: ClassVar = {str: Text, float: Double, dict[str, Any]: JSON}


class ApiKey(Base):
    __tablename__ = "api_keys"

    id: Mapped[str] = mapped_column(primary_key=True)
    name: Mapped[str]
    digest: Mapped[str] = mapped_column(index=True, unique=True)
    created_at: Mapped[float] = mapped_column(default=time.time)
    revoked_at: Mapped[float | None]
    former_digest: Mapped[str | None]  # of the secret that a rotation replaced
    former_until: Mapped[float | None]


class Job(Base):
    __tablename__ = "jobs"
    __table_args__ = (
        Index("ix_jobs_queue", "status", "id"),
        Index("ix_jobs_owner", "owner", "id"),
        Index("ix_jobs_idempotency", "owner", "idempotency_key", unique=True),
        Index("ix_jobs_series", "owner", "series", "id"),
        Index("ix_jobs_reference", "owner", "reference"),
        Index("ix_jobs_served", "owner", "started_at"),
    )

    id: Mapped[str] = mapped_column(primary_key=True)
    owner: Mapped[str]
    idempotency_key: Mapped[str | None]
    fingerprint: Mapped[str]  # of the request, to tell a repeat from a reused key
    parent_id: Mapped[str | None]  # the job whose model this one runs again
    name: Mapped[str]  # the client's file name: text, never a path
    inputs: Mapped[dict[str, Any]]  # from model, model2…, settings and forces to safe names
    status: Mapped[str] = mapped_column(default=JobStatus.QUEUED)
    stage: Mapped[str | None]
    progress: Mapped[float] = mapped_column(default=0.0)
    attempts: Mapped[int] = mapped_column(default=0)
    attempt_id: Mapped[str | None]  # only the attempt that holds it may write to this row
    lease_until: Mapped[float | None]
    created_at: Mapped[float] = mapped_column(default=time.time)
    started_at: Mapped[float | None]
    finished_at: Mapped[float | None]
    error: Mapped[str | None]
    error_code: Mapped[str | None]
    outcome: Mapped[dict[str, Any] | None]
    result_format: Mapped[int | None]
    reference: Mapped[str | None]  # the client's own
    series: Mapped[str | None]  # the client's name for a model, from one revision to the next
    settings_from: Mapped[str | None]  # the job whose settings were carried over
    changes: Mapped[dict[str, Any] | None]  # since the last job of its series, in brief
    deliveries: Mapped[list["Delivery"]] = relationship(lazy="selectin", order_by="Delivery.id")

    @property
    def folder(self) -> str:
        return f"jobs/{self.id}"

    @property
    def results_folder(self) -> str:
        return f"{self.folder}/results/{self.attempt_id}"

    @property
    def files(self) -> dict[str, str]:
        """Where each kind of result is stored."""
        kinds = self.outcome["files"] if self.outcome else ()
        return {kind: f"{self.results_folder}/{kind}" for kind in kinds}


class Delivery(Base):
    """A call that is owed to another system once its job has finished."""

    __tablename__ = "deliveries"

    id: Mapped[str] = mapped_column(primary_key=True, default=new_id)
    job_id: Mapped[str] = mapped_column(ForeignKey("jobs.id", ondelete="CASCADE"), index=True)
    kind: Mapped[str]  # webhook or bcf
    target: Mapped[dict[str, Any]]  # address and credentials, wiped when the delivery ends
    channel: Mapped[str | None]  # deliveries of one channel go one at a time, oldest first
    status: Mapped[str] = mapped_column(default="pending", index=True)
    attempts: Mapped[int] = mapped_column(default=0)
    due_at: Mapped[float] = mapped_column(default=0.0)
    detail: Mapped[str | None]
    host: Mapped[str] = mapped_column(server_default="")  # with its port
    sending: Mapped[bool] = mapped_column(server_default=false())  # then due_at ends the lease


class Litter(Base):
    """A stored folder that belongs to no job, to be removed when due."""

    __tablename__ = "litter"

    folder: Mapped[str] = mapped_column(primary_key=True)
    due_at: Mapped[float]
    owner: Mapped[str | None]  # of the deleted job, who may ask again whether it has gone


class Fact(Base):
    """What every process of one service must agree on."""

    __tablename__ = "facts"

    name: Mapped[str] = mapped_column(primary_key=True)
    value: Mapped[str]
