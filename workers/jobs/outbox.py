"""The deliveries that are owed, in the order in which they fall due, and who may take one."""

import time
from collections import Counter
from dataclasses import dataclass
from typing import Any

from sqlalchemy import ColumnElement, case, exists, select, update
from sqlalchemy.orm import Session, aliased

from workers.jobs.database import Sessions, alone
from workers.jobs.records import UNFINISHED, Delivery, Job

LEASE = 180.0  # longer than the calls between two renewals can take
# The most calls in flight, over every process. A silent receiver fills only its own places.
PER_HOST, PER_KEY, PER_KEY_AND_HOST = 6, 4, 2


@dataclass(frozen=True)
class Outbox:
    sessions: Sessions

    def claim(self) -> tuple[Delivery, Job] | None:
        """Lease the delivery that has been due longest, of those whose host and key have room."""
        now, earlier = time.time(), aliased(Delivery)
        behind = exists().where(
            earlier.channel == Delivery.channel,
            earlier.status == "pending",
            earlier.job_id < Delivery.job_id,
        )
        since = case((Delivery.due_at > Job.finished_at, Delivery.due_at), else_=Job.finished_at)
        due = (
            select(Delivery, Job)
            .join(Job)
            .where(Delivery.status == "pending", Delivery.due_at <= now)
            .where(Job.status.not_in(UNFINISHED), ~behind)
            .order_by(since, Delivery.id)
            .limit(1)
        )
        with self.sessions() as session:
            if session.execute(due).first() is None:
                return None
        with alone(self.sessions, "deliveries") as session:
            found = session.execute(due.where(*_with_room(session, now))).first()
            if found is None:
                return None
            delivery, job = found
            leased = _update(session, delivery, attempts=delivery.attempts + 1, **lease())
            return (delivery, job) if leased else None

    def write(self, delivery: Delivery, **values: Any) -> bool:
        """False if its job was deleted, its key revoked, or another process took over."""
        with self.sessions.begin() as session:
            return _update(session, delivery, **values)


def lease() -> dict[str, Any]:
    return {"sending": True, "due_at": time.time() + LEASE}


def _update(session: Session, delivery: Delivery, **values: Any) -> bool:
    held = update(Delivery).filter_by(id=delivery.id, attempts=delivery.attempts, status="pending")
    return session.scalar(held.values(values).returning(Delivery.id)) is not None


def _with_room(session: Session, now: float) -> list[ColumnElement[bool]]:
    in_flight = (Delivery.status == "pending", Delivery.sending, Delivery.due_at > now)
    calls = session.execute(select(Job.owner, Delivery.host).join(Delivery).where(*in_flight))
    pairs = [(owner, host) for owner, host in calls]
    hosts, owners = Counter(host for _, host in pairs), Counter(owner for owner, _ in pairs)
    return [
        Delivery.host.not_in([host for host, count in hosts.items() if count >= PER_HOST]),
        Job.owner.not_in([owner for owner, count in owners.items() if count >= PER_KEY]),
        *(
            (Job.owner != owner) | (Delivery.host != host)
            for (owner, host), count in Counter(pairs).items()
            if count >= PER_KEY_AND_HOST
        ),
    ]
