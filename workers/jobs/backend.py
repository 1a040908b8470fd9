"""The database and storage that gateways and workers share."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from sqlalchemy.orm import sessionmaker

from calc_core.messages import InputError, say
from workers.isolation.launch import Launcher
from workers.jobs.config import Config
from workers.jobs.database import Sessions, open_database
from workers.jobs.keys import Keys
from workers.jobs.leases import Leases
from workers.jobs.sharing import Sharing
from workers.jobs.storage import Storage
from workers.jobs.store import JobStore


@dataclass(frozen=True)
class Backend:
    config: Config
    sessions: Sessions
    storage: Storage
    keys: Keys
    jobs: JobStore
    leases: Leases
    sharing: Sharing
    launcher: Launcher = field(default_factory=Launcher)


@contextmanager
def open_backend(config: Config) -> Iterator[Backend]:
    try:
        config.data.mkdir(mode=0o700, parents=True, exist_ok=True)
        storage = Storage(config)
    except OSError as error:
        raise InputError(
            say(
                "the folder {filename} cannot be used: {cause}",
                filename=error.filename,
                cause=error.strerror,
            )
        ) from None
    engine = open_database(config)
    sessions = sessionmaker(engine, expire_on_commit=False)
    jobs = JobStore(sessions, storage, config)
    leases, sharing = Leases(sessions, config), Sharing(sessions, storage)
    try:
        yield Backend(config, sessions, storage, Keys(sessions), jobs, leases, sharing)
    finally:
        engine.dispose()
