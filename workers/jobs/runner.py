"""Running jobs: the one code path of the embedded workers and the Celery task."""

import logging
import threading
import time
from dataclasses import dataclass

from calc_core.messages import InputError
from workers.isolation import parent as isolation
from workers.jobs import member_index
from workers.jobs.backend import Backend
from workers.jobs.loops import Loop
from workers.jobs.records import Job
from workers.request import CheckRequest, Outcome

_log = logging.getLogger(__name__)
_ERROR_CODES: dict[type, str] = {
    isolation.ReaderCrashError: "crash",
    isolation.LimitError: "limit",
    isolation.DiskFullError: "disk_full",
}


class Runner:
    """Runs at most ``config.workers`` jobs at once, however many threads ask it to."""

    def __init__(self, backend: Backend) -> None:
        self._backend = backend
        self._slots = threading.Semaphore(backend.config.workers)
        self._stopping = threading.Event()

    def drain(self, *, waited: float = 0.0) -> None:
        """Run queued jobs, at least ``waited`` seconds old, until there are none."""
        with self._slots:
            while not self._stopping.is_set():
                job = self._backend.leases.claim(waited=waited)
                if job is None:
                    return
                _Attempt(self._backend, job, self._stopping).run()

    def stop(self) -> None:
        """Hand running jobs back to the queue, and take no more."""
        self._stopping.set()


@dataclass
class _Attempt:
    backend: Backend
    job: Job
    stopping: threading.Event
    step: tuple[str, float] = ("reading", 0.0)
    lost: bool = False

    def run(self) -> None:
        job, storage, started = self.job, self.backend.storage, time.monotonic()
        _log.info("job started", extra={"job_id": job.id, "attempt": job.attempts})
        with Loop(self._heartbeat, min(0.5, self.backend.config.lease_seconds / 4)):
            try:
                outcome, result_format = self._check()
            except Exception as error:
                try:
                    storage.remove(job.results_folder)  # first, in case the disk is full
                finally:
                    self._give_up(error)
                return
            if not self.backend.leases.complete(job, outcome, result_format):
                storage.remove(job.results_folder)
                return
        seconds = round(time.monotonic() - started, 3)
        _log.info("job done", extra={"job_id": job.id, "seconds": seconds})

    def _check(self) -> tuple[Outcome, int]:
        job, storage, config = self.job, self.backend.storage, self.backend.config
        with storage.scratch() as folder:
            inputs = {
                kind: storage.get(f"{job.folder}/{kind}", folder / kind / name)
                for kind, name in job.inputs.items()
            }
            out = folder / "out"
            outcome = isolation.run_isolated(
                CheckRequest(**inputs, out=out, limits=config.limits, uploaded=True),
                self._progress,
                seconds=config.job_seconds,
                memory=config.job_memory_bytes,
                cancelled=lambda: self.lost or self.stopping.is_set(),
                entry=f"{member_index.__name__}:run_check",
            )
            result_format = member_index.result_format(out / member_index.INDEX)
            for kind, name in (outcome.files | {member_index.INDEX: member_index.INDEX}).items():
                storage.put(out / name, f"{job.results_folder}/{kind}")
        return outcome, result_format

    def _progress(self, stage: str, share: float) -> None:
        self.step = stage, min(max(self.step[1], share), 0.99)

    def _heartbeat(self) -> None:
        self.lost = not self.backend.leases.renew(self.job, *self.step)

    def _give_up(self, error: Exception) -> None:
        job, leases = self.job, self.backend.leases
        if isolation.is_disk_full(error):
            error = isolation.DiskFullError()
        if isinstance(error, InputError):
            leases.fail(job, _ERROR_CODES.get(type(error), "input"), str(error))
        elif self.lost or self.stopping.is_set():
            leases.hand_back(job)
        elif isinstance(error, isolation.KilledError):
            leases.retry(job, str(error))
        elif isinstance(error, isolation.InternalError):
            _log.error("%s\n%s", error, error.details, extra={"job_id": job.id})
            leases.fail(job, "internal", "a fault in Esteio stopped the check: see its log")
        else:
            _log.error("job interrupted", exc_info=error, extra={"job_id": job.id})
            # Pause, so that a short outage does not use up every attempt.
            self.stopping.wait(self.backend.config.lease_seconds * job.attempts / 4)
            leases.retry(job, "its files could not be read or stored")
