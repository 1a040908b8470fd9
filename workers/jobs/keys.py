"""API keys. Only a digest is kept: a key is 256 random bits, so a slow hash would add nothing."""

import hashlib
import secrets
import time
from dataclasses import dataclass

from sqlalchemy import select, update
from sqlalchemy.orm import Session

from calc_core.messages import InputError, say
from workers.jobs.database import Sessions
from workers.jobs.records import UNFINISHED, ApiKey, Delivery, Job, JobStatus, ended, storable

KEYLESS_OWNER = "local"


@dataclass(frozen=True)
class Keys:
    sessions: Sessions

    def create(self, name: str) -> tuple[str, str]:
        """The new key's id, and the key, which cannot be read again."""
        key_id = secrets.token_hex(4)
        key = _new_key(key_id)
        with self.sessions.begin() as session:
            session.add(ApiKey(id=key_id, name=storable(name), digest=_digest(key)))
        return key_id, key

    def rotate(self, key_id: str, grace_seconds: float = 0.0) -> str:
        """A new secret for the same id, which keeps its jobs. The old lasts through the grace."""
        new = _new_key(key_id)
        with self.sessions.begin() as session:
            key = _found(session, key_id)
            if key.revoked_at:
                raise InputError(say("that key is revoked, so it cannot be rotated"))
            key.former_digest = key.digest if grace_seconds else None
            key.digest, key.former_until = _digest(new), time.time() + grace_seconds
        return new

    def revoke(self, key_id: str) -> None:
        with self.sessions.begin() as session:
            key = _found(session, key_id)
            key.revoked_at = key.revoked_at or time.time()
        self.stop_revoked()

    def is_revoked(self, key_id: str) -> bool:
        with self.sessions() as session:
            return _found(session, key_id).revoked_at is not None

    def stop_revoked(self) -> None:
        """Cancel the unfinished jobs of revoked keys, and make no more calls on their behalf."""
        revoked = Job.owner.in_(select(ApiKey.id).where(ApiKey.revoked_at.is_not(None)))
        owed = (Delivery.status == "pending", Delivery.job_id.in_(select(Job.id).where(revoked)))
        dropped = {"status": "failed", "detail": "its key was revoked", "target": {}}
        with self.sessions.begin() as session:
            session.execute(update(Delivery).where(*owed).values(dropped))
            unfinished = update(Job).where(revoked, Job.status.in_(UNFINISHED))
            session.execute(unfinished.values(ended(JobStatus.CANCELLED)))

    def listed(self) -> list[ApiKey]:
        with self.sessions() as session:
            return list(session.scalars(select(ApiKey).order_by(ApiKey.created_at)))

    def ever_made(self) -> bool:
        """Revoked keys count, so that revoking the last one does not open the service."""
        with self.sessions() as session:
            return session.scalar(select(ApiKey.id).limit(1)) is not None

    def owner_of(self, key: str) -> str | None:
        digest = _digest(key)
        former = (ApiKey.former_digest == digest) & (ApiKey.former_until > time.time())
        valid = select(ApiKey.id).where(
            (ApiKey.digest == digest) | former, ApiKey.revoked_at.is_(None)
        )
        with self.sessions() as session:
            return session.scalar(valid)


def _new_key(key_id: str) -> str:
    return f"esteio_{key_id}_{secrets.token_urlsafe(32)}"


def _found(session: Session, key_id: str) -> ApiKey:
    if (key := session.get(ApiKey, key_id)) is None:
        raise InputError(say("no key has that id: `esteio keys list` shows them"))
    return key


def _digest(key: str) -> str:
    return hashlib.sha256(key.encode()).hexdigest()
