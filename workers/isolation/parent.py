"""Run the pipeline in a child process, so that nothing a file does can take its caller down.

This module stays light to import. The other side of the pipe is ``workers.isolation.child``.
"""

import errno
import json
import os
import queue
import signal
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import asdict
from pathlib import Path
from typing import Any

from calc_core.messages import InputError, say
from workers.isolation.launch import Child, Launcher
from workers.request import CheckRequest, Highlight, Outcome, Progress

_TICK = 0.05  # seconds between looks at the limits
_KILLS = {getattr(signal, name, 0) for name in ("SIGKILL", "SIGTERM", "SIGHUP", "SIGINT")} - {0}


class ReaderCrashError(InputError):
    """The IFC reader's native code crashed on the file."""


class LimitError(InputError):
    """The check needs more time or memory than it may have."""


class DiskFullError(InputError):
    """There is no room for the results."""

    def __init__(self) -> None:
        super().__init__(say("the disk is full: free some space and try again"))


class CancelledError(Exception):
    """The caller asked for the check to stop."""


class InternalError(Exception):
    """Our own fault. ``details`` holds the child's traceback, or its last words."""

    def __init__(self, message: str, details: str = "") -> None:
        super().__init__(message)
        self.details = details


class KilledError(InternalError):
    """Something outside, such as the system running out of memory, killed the child."""


def is_disk_full(error: BaseException | None) -> bool:
    """Whether an error, or one that led to it, comes of a full disk or quota."""
    while error is not None:
        if getattr(error, "errno", None) in (errno.ENOSPC, errno.EDQUOT):
            return True
        if getattr(error, "sqlite_errorname", None) == "SQLITE_FULL":
            return True
        if getattr(error, "sqlstate", None) == "53100":  # PostgreSQL's disk_full
            return True
        error = error.__cause__ or error.__context__
    return False


def run_isolated(
    request: CheckRequest,
    progress: Progress,
    *,
    seconds: float | None = None,
    memory: int | None = None,
    cancelled: Callable[[], bool] | None = None,
    entry: str = "workers.pipeline:run_check",
    launcher: Launcher | None = None,
) -> Outcome:
    """``run_check`` in a child, within ``seconds`` and ``memory`` resident bytes (Linux only).

    ``cancelled`` is asked many times a second. ``entry`` may name another function, as
    ``module:function``, that is called and answers like ``run_check``. The child never outlives
    this call.
    """
    messages: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    last_words: deque[bytes] = deque(maxlen=60)
    order = {"entry": entry, "request": asdict(request)}
    with _child(launcher or Launcher(), order, messages.put, last_words.append) as child:
        started, stage = time.monotonic(), "starting"
        while (message := _next(messages)) is not None:
            if "stage" in message:
                stage = message["stage"]
                progress(stage, message["share"])
            elif message:
                return _conclusion(message)
            if cancelled is not None and cancelled():
                raise CancelledError
            _enforce(child.pid, time.monotonic() - started, seconds=seconds, memory=memory)
        status = child.wait()
    raise _death(status, stage, b"".join(last_words).decode(errors="replace"))


@contextmanager
def _child(
    launcher: Launcher,
    order: dict[str, Any],
    on_message: Callable[[bytes], None],
    on_noise: Callable[[bytes], None],
) -> Iterator[Child]:
    with launcher.start() as child:
        assert child.stdin is not None
        relays = [
            threading.Thread(target=_relay, args=pair, daemon=True)
            for pair in ((child.stdout, on_message), (child.stderr, on_noise))
        ]
        try:
            for relay in relays:
                relay.start()
            with suppress(OSError):  # a child that died at once is diagnosed by its status
                line = json.dumps(order, default=os.fspath) + "\n"
                os.write(child.stdin.fileno(), line.encode())
            yield child
        finally:
            child.kill()
            child.stdin.close()
            for relay in relays:
                relay.join(5)


def _relay(lines: Iterable[bytes], receive: Callable[[bytes], None]) -> None:
    for line in lines:
        receive(line)
    receive(b"")


def _next(messages: "queue.SimpleQueue[bytes]") -> dict[str, Any] | None:
    """The next message: empty if there is none yet, None when the child has gone."""
    try:
        line = messages.get(timeout=_TICK)
    except queue.Empty:
        return {}
    if not line:
        return None
    _, marked, text = line.partition(b"\x1e")  # a start-up hook may have printed before us
    return dict(json.loads(text)) if marked and text.endswith(b"\n") else {}


def _conclusion(message: dict[str, Any]) -> Outcome:
    if "outcome" in message:
        worst = [Highlight(**line) for line in message["outcome"].pop("worst")]
        return Outcome(**message["outcome"], worst=worst)
    match message["error"]:
        case "input":
            raise InputError(message["text"])
        case "disk":
            raise DiskFullError
        case "memory":
            raise _out_of_memory()
    raise InternalError(message["text"], message["details"])


def _out_of_memory() -> LimitError:
    return LimitError(say("there is not enough memory to check this model"))


def _enforce(pid: int, elapsed: float, *, seconds: float | None, memory: int | None) -> None:
    if seconds is not None and elapsed > seconds:
        raise LimitError(say("the check passed its time limit of {seconds:g} s", seconds=seconds))
    if memory is not None and resident_bytes(pid) > memory:
        raise LimitError(
            say("the check passed its memory limit of {size:.0f} MB", size=memory / 1e6)
        )


def resident_bytes(pid: int) -> int:
    """Watched from outside, since OpenBLAS hangs or aborts when an rlimit refuses it memory."""
    try:
        return int(Path(f"/proc/{pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGESIZE")
    except (OSError, IndexError):
        return 0


def _death(status: int, stage: str, last_words: str) -> Exception:
    """Why a child ended without an answer."""
    if -status in _KILLS:
        text = say("the check was killed from outside, perhaps for lack of memory")
        return KilledError(text, last_words)
    if "bad_alloc" in last_words:
        return _out_of_memory()
    native = status < 0 or (os.name == "nt" and status not in (0, 1))
    if native and stage == "reading":
        return ReaderCrashError(
            say("the IFC reader crashed on this file, which is probably damaged: export it again")
        )
    text = say("the check stopped with status {status} while {stage}", status=status, stage=stage)
    return InternalError(text, last_words)
