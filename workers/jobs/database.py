"""Opening SQLite or PostgreSQL, and bringing its schema up to date."""

import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import alembic.command
import alembic.config
import alembic.util
from sqlalchemy import URL, Connection, Engine, create_engine, event, make_url
from sqlalchemy.exc import ArgumentError, DBAPIError
from sqlalchemy.orm import Session, sessionmaker

from calc_core.messages import InputError, say
from workers.jobs.config import Config

Sessions = sessionmaker[Session]

_MIGRATION_LOCK = 0x65737465696F  # "esteio"


def open_database(config: Config) -> Engine:
    try:
        engine = _engine(config)
        _migrate(engine)
    except ImportError:
        raise InputError(
            say('PostgreSQL needs its driver: pip install "esteio[postgres]"')
        ) from None
    except (ArgumentError, ValueError):
        raise InputError(
            say("ESTEIO_DATABASE_URL is not a postgresql:// or sqlite:// URL")
        ) from None
    except DBAPIError as error:
        cause = str(error.orig).splitlines()[0]
        raise InputError(say("the database cannot be opened: {cause}", cause=cause)) from None
    except alembic.util.CommandError:
        raise InputError(say("the database was made by a newer Esteio: upgrade this one")) from None
    return engine


@contextmanager
def alone(sessions: Sessions, purpose: str) -> Iterator[Session]:
    """A transaction that no other of the same purpose overlaps, in any process."""
    with sessions.begin() as session:
        _lock(session.connection(), zlib.crc32(purpose.encode()))
        yield session


def _lock(connection: Connection, number: int) -> None:
    sqlite = connection.dialect.name == "sqlite"
    connection.exec_driver_sql(
        "BEGIN IMMEDIATE" if sqlite else f"SELECT pg_advisory_xact_lock({number})"
    )


def _engine(config: Config) -> Engine:
    if config.database_url:
        url = make_url(config.database_url.get_secret_value())
    else:
        url = URL.create("sqlite", database=str(config.data.resolve() / "esteio.sqlite"))
    if url.drivername in ("postgres", "postgresql"):
        url = url.set(drivername="postgresql+psycopg")
    if url.get_backend_name() != "sqlite":
        return create_engine(
            url, hide_parameters=True, pool_pre_ping=True, connect_args={"connect_timeout": 10}
        )
    engine = create_engine(url, hide_parameters=True, connect_args={"timeout": 30})
    event.listen(engine, "connect", _tune_sqlite)
    return engine


def _tune_sqlite(connection: Any, _: object) -> None:
    for pragma in ("journal_mode=WAL", "foreign_keys=ON", "secure_delete=ON"):
        connection.execute(f"PRAGMA {pragma}")


def _migrate(engine: Engine) -> None:
    settings = alembic.config.Config()
    scripts = str(Path(__file__).parent / "migrations")
    settings.set_main_option("script_location", scripts.replace("%", "%%"))
    with engine.begin() as connection:
        _lock(connection, _MIGRATION_LOCK)  # many processes may start at once
        settings.attributes["connection"] = connection
        alembic.command.upgrade(settings, "head")
