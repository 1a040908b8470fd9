"""Jobs as workers see them: claimed under a lease, written only by the attempt that holds it."""

import logging
import math
import time
from dataclasses import asdict, dataclass
from typing import Any

from sqlalchemy import ColumnElement, func, select, update

from workers.jobs.config import Config
from workers.jobs.database import Sessions, alone
from workers.jobs.records import Job, JobStatus, Litter, ended, new_id, storable
from workers.jobs.turns import lines
from workers.request import Outcome

_log = logging.getLogger(__name__)
_QUEUED_AGAIN = {"status": JobStatus.QUEUED, "stage": None, "progress": 0.0}


@dataclass(frozen=True)
class Leases:
    sessions: Sessions
    config: Config

    def claim(self, *, waited: float = 0.0) -> Job | None:
        """Begin an attempt at the job whose turn it is, of those ``waited`` seconds old."""
        if not self.waiting()[0]:
            return None
        with alone(self.sessions, "jobs") as session:
            now = time.time()
            waiting = lines(session, self.config.max_running_jobs, now - waited if waited else None)
            if not waiting:
                return None
            return session.scalar(
                update(Job)
                .where(Job.id == waiting[0].oldest, Job.status == JobStatus.QUEUED)
                .values(
                    status=JobStatus.RUNNING,
                    stage="reading",
                    attempts=Job.attempts + 1,
                    attempt_id=new_id(),
                    started_at=now,
                    lease_until=now + self.config.lease_seconds,
                )
                .returning(Job)
            )

    def renew(self, job: Job, stage: str, progress: float) -> bool:
        """False if the job was cancelled, deleted or given to another worker."""
        until = time.time() + self.config.lease_seconds
        return self._write(job, stage=stage, progress=progress, lease_until=until)

    def complete(
        self, job: Job, outcome: Outcome, result_format: int, changes: dict[str, Any] | None = None
    ) -> bool:
        """Whether this attempt's results stand. Safe to repeat if the answer was lost."""
        results = {"outcome": asdict(outcome), "result_format": result_format, "changes": changes}
        if self._write(job, progress=1.0, **results, **ended(JobStatus.DONE)):
            return True
        done = select(Job.id).filter_by(id=job.id, attempt_id=job.attempt_id, status=JobStatus.DONE)
        with self.sessions() as session:
            return session.scalar(done) is not None

    def fail(self, job: Job, code: str, error: str, *only_if: ColumnElement[bool]) -> None:
        ending = ended(JobStatus.FAILED)
        if self._write(job, *only_if, error_code=code, error=storable(error), **ending):
            _log.warning("job failed", extra={"job_id": job.id, "error_code": code})

    def hand_back(self, job: Job) -> None:
        """The worker is stopping, which is no fault of the job's."""
        self._write(job, attempts=Job.attempts - 1, **_QUEUED_AGAIN)

    def retry(self, job: Job, cause: str, *only_if: ColumnElement[bool]) -> None:
        if job.attempts >= self.config.max_attempts:
            self.fail(job, "attempts", f"given up after {job.attempts} attempts: {cause}", *only_if)
        elif self._write(job, *only_if, **_QUEUED_AGAIN):
            _log.warning("job queued again", extra={"job_id": job.id, "cause": cause})

    def silent(self) -> list[Job]:
        """The running jobs whose lease has ended."""
        with self.sessions() as session:
            running = select(Job).where(Job.status == JobStatus.RUNNING)
            return list(session.scalars(running.where(Job.lease_until < time.time())))

    def take_back(self, job: Job) -> None:
        """Unless its worker has been heard from since."""
        self.retry(job, "its worker was lost", Job.lease_until < time.time())

    def startable(self) -> int:
        """How many queued jobs a free worker could start now."""
        with self.sessions() as session:
            return sum(line.startable for line in lines(session, self.config.max_running_jobs))

    def waiting(self) -> tuple[int, float]:
        """How many jobs are queued, and the age of the oldest in seconds."""
        query = select(func.count(), func.min(Job.created_at)).where(Job.status == JobStatus.QUEUED)
        with self.sessions() as session:
            count, oldest = session.execute(query).one()
        return count, time.time() - oldest if count else 0.0

    def census(self) -> dict[str, int]:
        with self.sessions() as session:
            rows = session.execute(select(Job.status, func.count()).group_by(Job.status))
            return {status.value: 0 for status in JobStatus} | {row[0]: row[1] for row in rows}

    def _write(self, job: Job, *only_if: ColumnElement[bool], **values: Any) -> bool:
        held = (Job.id == job.id, Job.attempt_id == job.attempt_id, Job.status == JobStatus.RUNNING)
        with self.sessions.begin() as session:
            change = update(Job).where(*held, *only_if).values(values)
            changed = session.scalar(change.returning(Job.id))
            if changed and values.get("status") in (JobStatus.QUEUED, JobStatus.FAILED):
                session.merge(Litter(folder=job.results_folder, due_at=0))  # it may be half stored
        return changed is not None


class Recovery:
    """Takes back the jobs of silent workers, but only once it has itself heard from the database
    for a whole lease: until then, the silence may have been the database's.
    """

    def __init__(self, leases: Leases) -> None:
        self._leases = leases
        self._in_touch_since = self._last_heard = -math.inf

    def step(self) -> None:
        lease, silent = self._leases.config.lease_seconds, self._leases.silent()
        now = time.monotonic()
        if now - self._last_heard > lease / 2:
            self._in_touch_since = now
        self._last_heard = now
        if now - self._in_touch_since >= lease:
            for job in silent:
                self._leases.take_back(job)
