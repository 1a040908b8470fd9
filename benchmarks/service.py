"""Throughput of the service, and how quickly it answers while its workers are busy.

The job is the example office. It needs the dev extra and PostgreSQL's server programs.
"""

import statistics
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from examples.office import write_office
from tests.harness.cluster import Cluster
from tests.harness.servers import running_postgres
from tests.harness.support import ROOT, Api, serving

_JOBS = 8
_PAUSE = 0.05  # seconds between status requests
_MOST_SECONDS = 900


@contextmanager
def _alone(folder: Path, workers: int) -> Iterator[Api]:
    with serving(folder, workers=workers, stand_in=False) as server:
        yield server.api


@contextmanager
def _with_celery(folder: Path, workers: int) -> Iterator[Api]:
    with running_postgres() as postgres, ExitStack() as stack:
        cluster = Cluster(stack, folder, postgres, stand_in=False)
        cluster.config["workers"] = 1
        for number in range(workers):
            worker = cluster.worker(f"worker-{number}")
            worker.until(lambda worker=worker: worker.events("worker started"))
        yield cluster.gateway().api


def _measure(api: Api, model: bytes) -> tuple[float, list[float]]:
    """Jobs a minute, and the seconds that each status request took meanwhile."""
    settings = (ROOT / "examples" / "office.toml").read_bytes()
    api.ended(api.submit(model, settings=settings))  # the first also loads the gateway's modules
    started, latencies = time.perf_counter(), []
    waiting = [api.submit(model, settings=settings) for _ in range(_JOBS)]
    while waiting:
        asked = time.perf_counter()
        job = api.job(waiting[0])
        latencies.append(time.perf_counter() - asked)
        if job["status"] == "done":
            waiting.pop(0)
        elif job["status"] == "failed" or asked - started > _MOST_SECONDS:
            raise RuntimeError(f"a job did not finish: {job}")
        else:
            time.sleep(_PAUSE)
    return 60 * _JOBS / (time.perf_counter() - started), latencies


def main() -> None:
    print("| set-up | workers | jobs a minute | status, median | status, p95 |")
    print("|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        model = write_office(Path(scratch, "office.ifc")).read_bytes()
        for name, service in (("`serve` alone", _alone), ("Celery", _with_celery)):
            for workers in (1, 2):
                with service(Path(tempfile.mkdtemp(dir=scratch)), workers) as api:
                    rate, latencies = _measure(api, model)
                cuts = statistics.quantiles(latencies, n=20)
                times = f"{1e3 * cuts[9]:.1f} ms | {1e3 * cuts[18]:.1f} ms"
                print(f"| {name} | {workers} | {rate:.1f} | {times} |", flush=True)


if __name__ == "__main__":
    main()
