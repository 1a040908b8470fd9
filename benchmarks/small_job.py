"""A small job from upload to ``done``, against the first release, which is taken from git.

Both services stay up, and are sent the example office in turn, so that they meet the same load.
"""

import os
import statistics
import time
from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path

from benchmarks.measuring import RELEASE, release_in
from examples.office import write_office
from tests.harness.cluster import Cluster
from tests.harness.servers import running_postgres
from tests.harness.support import ROOT, Api, Process, serving

_TARGET = 0.4
_PAUSE = 0.05  # seconds between status requests


@dataclass
class _Service:
    api: Api
    processes: list[Process]
    settings: bytes
    seconds: list[float] = field(default_factory=list)
    cpu: list[float] = field(default_factory=list)

    def time_a_job(self, model: bytes) -> None:
        started, used = time.perf_counter(), self._cpu()
        job_id = self.api.submit(model, settings=self.settings)
        while (job := self.api.job(job_id))["status"] != "done":
            if job["status"] == "failed":
                raise RuntimeError(job["error"])
            time.sleep(_PAUSE)
        self.seconds.append(time.perf_counter() - started)
        self.cpu.append(self._cpu() - used)

    def _cpu(self) -> float:
        return sum(_cpu_of(process.popen.pid) for process in self.processes)


def _cpu_of(pid: int) -> float:
    """Of a process, of the children that it has reaped, and of those that still run."""
    folder = Path(f"/proc/{pid}")
    user_and_system = (folder / "stat").read_text().rpartition(")")[2].split()[11:15]
    children = [c for path in folder.glob("task/*/children") for c in path.read_text().split()]
    own = sum(map(int, user_and_system)) / os.sysconf("SC_CLK_TCK")
    return own + sum(_cpu_of(int(child)) for child in children)


def report(folder: Path, runs: int) -> Iterator[str]:
    sources = (release_in(folder), ROOT)
    model = write_office(folder / "office.ifc").read_bytes()
    yield (
        f"| set-up | {RELEASE} | now | ratio, at most {_TARGET} | of CPU time |\n"
        + "|---" * 5
        + "|"
    )
    for name, celery in (("`serve` alone", False), ("Celery", True)):
        with ExitStack() as stack:
            then, now = (
                _start(stack, folder / f"{celery}{n}", s, celery) for n, s in enumerate(sources)
            )
            for service in [then, now] * (runs + 1):
                service.time_a_job(model)
        wall, cpu = (  # the first job of each is left out: it waits for the start-up
            [statistics.median(getattr(each, kind)[1:]) for each in (then, now)]
            for kind in ("seconds", "cpu")
        )
        times = " | ".join(f"{w:.2f} s ({c:.2f} s of CPU)" for w, c in zip(wall, cpu, strict=True))
        yield f"| {name} | {times} | {wall[1] / wall[0]:.2f} | {cpu[1] / cpu[0]:.2f} |"


def _start(stack: ExitStack, folder: Path, source: Path, celery: bool) -> _Service:
    folder.mkdir()
    config = {"source": source, "stand_in": False, "workers": 1}
    settings = (source / "examples" / "office.toml").read_bytes()
    if not celery:
        server = stack.enter_context(serving(folder, **config))
        return _Service(server.api, [server], settings)
    cluster = Cluster(stack, folder, stack.enter_context(running_postgres()), **config)
    gateway = cluster.gateway()
    return _Service(gateway.api, [gateway, cluster.worker()], settings)
