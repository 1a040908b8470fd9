"""The child of ``run_isolated``: a request comes in on stdin, JSON lines go out on stdout."""

import ctypes
import faulthandler
import gc
import json
import os
import pkgutil
import signal
import sys
import threading
import traceback
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from typing import Any, NoReturn

from calc_core.messages import InputError
from workers.isolation.parent import is_disk_full, resident_bytes
from workers.request import CheckRequest, Limits

_PR_SET_PDEATHSIG = 1
_LARGE = 250 * 10**6  # bytes


def main() -> NoReturn:
    with open(0, "rb", closefd=False) as stdin:
        order = json.loads(stdin.readline())
    request = _request(order["request"])
    lifeline, channel = os.dup(0), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)  # whatever a library prints stays out of the channel
    _die_with_parent(lifeline)
    faulthandler.enable()
    gc.set_threshold(200_000, 50, 100)  # a job keeps nearly every object that it makes
    gc.callbacks.append(lambda phase, _: _shrink_if_large())  # so, whenever objects multiply

    def send(**message: object) -> None:
        channel.write(b"\x1e" + json.dumps(message).encode() + b"\n")
        channel.flush()

    def progress(stage: str, share: float) -> None:
        _shrink_if_large()
        send(stage=stage, share=float(share))

    try:
        gc.disable()
        run_check = pkgutil.resolve_name(order["entry"])
        gc.freeze()  # the modules
        gc.enable()
        send(stage="reading", share=0.0)
        outcome = run_check(request, progress)
        send(outcome=asdict(outcome))
    except Exception as error:
        send(**_described(error))
    os._exit(0)  # freeing a large model object by object takes seconds


def _request(given: dict[str, Any]) -> CheckRequest:
    for key in ("model", "out", "settings", "forces"):
        given[key] = given[key] and Path(given[key])
    given["more_models"] = tuple(map(Path, given["more_models"]))
    given["limits"] = Limits(**given["limits"])
    return CheckRequest(**given)


def return_free_memory() -> None:
    """glibc keeps the arrays that one stage frees, and the next stage's objects cannot use them."""
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)


def _shrink_if_large() -> None:
    """A small job is quicker if it keeps its pages."""
    if resident_bytes(os.getpid()) > _LARGE:
        return_free_memory()


def _die_with_parent(lifeline: int) -> None:
    def watch() -> None:
        os.read(lifeline, 1)  # returns when the parent's end of the pipe closes
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
    if sys.platform == "linux":
        import resource

        # The thread cannot run while native code holds the interpreter; the kernel can.
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with suppress(OSError):  # short of memory, the kernel should pick us, not the worker
            Path("/proc/self/oom_score_adj").write_text("1000")


def _described(error: Exception) -> dict[str, str]:
    if is_disk_full(error):
        return {"error": "disk"}
    if isinstance(error, InputError):
        return {"error": "input", "text": str(error)}
    if isinstance(error, MemoryError) or "bad_alloc" in str(error):
        return {"error": "memory"}
    text = f"{type(error).__name__}: {error}"
    return {"error": "internal", "text": text, "details": traceback.format_exc()}
