"""Timing, each piece of work in a fresh process, and the tables that the figures go into."""

import io
import os
import subprocess
import sys
import tarfile
import time
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from multiprocessing import get_context
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from calc_core.arrays import Floats

T = TypeVar("T")
REPEATS = 3
RELEASE = "7795992"
ROOT = Path(__file__).resolve().parents[1]


@dataclass(frozen=True, order=True)
class Cost:
    seconds: float
    cpu: float  # well below ``seconds`` if the machine was busy
    memory: int = 0  # peak resident bytes

    def cells(self) -> list[str]:
        return [f"{self.seconds:.2f}", f"{self.cpu:.2f}"]


def timed(work: Callable[[], T]) -> tuple[Cost, T]:
    clock, cpu = time.perf_counter(), time.process_time()
    result = work()
    return Cost(time.perf_counter() - clock, time.process_time() - cpu), result


def apart(function: Callable[..., T], *arguments: Any) -> T:
    """Call it in a new process. This one stays small, since a child inherits its peak memory."""
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def release_in(folder: Path) -> Path:
    """The source of the first release, taken from git."""
    archive = subprocess.check_output(["git", "archive", RELEASE], cwd=ROOT)
    with tarfile.open(fileobj=io.BytesIO(archive)) as tar:
        tar.extractall(folder / "release", filter="data")
    return folder / "release"


def esteio(*words: object, source: Path = ROOT) -> Cost:
    """One run of the command, with its child process."""
    environment = os.environ | {"PYTHONPATH": str(source)}
    command = [str(Path(sys.executable).with_name("esteio")), *map(str, words)]
    clock = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, env=environment) as process:
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 1):  # 1 is a verdict
        raise subprocess.CalledProcessError(process.returncode, command)
    return Cost(time.perf_counter() - clock, usage.ru_utime + usage.ru_stime, usage.ru_maxrss << 10)


def median_of(work: Callable[[], Cost], runs: int = REPEATS) -> Cost:
    return sorted(work() for _ in range(runs))[runs // 2]


def mismatch(ours: Floats, theirs: Floats) -> float:
    """Greatest difference over greatest size, in shifts or turns, forces or moments."""
    ours, theirs = (np.reshape(values, (-1, 2, 3)) for values in (ours, theirs))
    return float((np.abs(ours - theirs).max(axis=(0, 2)) / np.abs(theirs).max(axis=(0, 2))).max())


def require_agreement(peer: str, difference: float, allowed: float) -> None:
    if not difference <= allowed:
        sys.exit(f"Our answer differs from {peer}'s by {difference:.2%}: its time means nothing.")


def table(heads: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [heads, ["---"] * len(heads), *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines) + "\n"


def targets(*rows: tuple[str, str, bool]) -> str:
    """From each target, what was measured, and whether that meets it."""
    cells = [(target, measured, "yes" if met else "**no**") for target, measured, met in rows]
    return table(("target", "measured", "met"), cells)
