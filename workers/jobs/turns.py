"""Which job runs next. Keys take turns, so that a long queue of one never starves another."""

from dataclasses import dataclass

from sqlalchemy import ColumnElement, exists, func, select
from sqlalchemy.orm import Session, aliased

from workers.jobs.records import UNFINISHED, ApiKey, Job, JobStatus


@dataclass(frozen=True)
class Line:
    """The jobs of one key that could start now."""

    oldest: str  # its id
    startable: int
    running: int
    last_start: float


def lines(session: Session, most_running: int | None, before: float | None = None) -> list[Line]:
    """Whose turn is first: the key with fewest jobs running, then the one served longest ago."""
    other = aliased(Job)
    own = other.owner == Job.owner
    running = select(func.count()).where(own, other.status == JobStatus.RUNNING)
    served = select(func.max(other.started_at)).where(own)
    query = select(
        func.min(Job.id), func.count(), running.scalar_subquery(), served.scalar_subquery()
    ).where(*_startable())
    if before is not None:
        query = query.where(Job.created_at < before)
    found = []
    for oldest, queued, busy, last_start in session.execute(query.group_by(Job.owner)):
        room = queued if most_running is None else min(queued, most_running - busy)
        if room > 0:
            found.append(Line(oldest, room, busy, last_start or 0.0))
    return sorted(found, key=lambda line: (line.running, line.last_start, line.oldest))


def _startable() -> tuple[ColumnElement[bool], ...]:
    """The jobs of a series run in order, since each is compared with the one before it."""
    earlier = aliased(Job)
    behind = exists().where(
        earlier.owner == Job.owner,
        earlier.series == Job.series,
        earlier.id < Job.id,
        earlier.status.in_(UNFINISHED),
    )
    revoked = exists().where(ApiKey.id == Job.owner, ApiKey.revoked_at.is_not(None))
    return Job.status == JobStatus.QUEUED, ~behind, ~revoked
