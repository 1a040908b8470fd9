"""A worker's sign of life, for an orchestrator: a file that it touches as it polls or runs jobs."""

import socket
import time
from contextlib import suppress
from pathlib import Path

from workers.jobs.config import Config


def beat(config: Config) -> None:
    with suppress(OSError):  # a full disk is no reason to stop a job's heartbeat
        _path(config).touch()


def is_alive(config: Config) -> bool:
    try:
        return time.time() - _path(config).stat().st_mtime < max(60, 3 * config.lease_seconds)
    except OSError:
        return False


def _path(config: Config) -> Path:
    return config.data / f"alive-{socket.gethostname()}"
