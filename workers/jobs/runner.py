"""Running jobs: the one code path of the embedded workers and the Celery task."""

import logging
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import orjson
from sqlalchemy.exc import InterfaceError, OperationalError

from calc_core.messages import InputError
from workers.isolation import parent as isolation
from workers.jobs import checking, liveness, member_index, revisions
from workers.jobs.backend import Backend
from workers.jobs.loops import Loop
from workers.jobs.records import Job, JobStatus, model_kind
from workers.jobs.revisions import Json
from workers.request import CheckRequest, Outcome

_log = logging.getLogger(__name__)
_MISSING = "its files are not in the worker's storage, which must be the gateway's too"
_STORED_AT_ONCE = 6  # files: each mostly waits, for the disk or the bucket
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
                liveness.beat(self._backend.config)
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
                results = self._check()
            except Exception as error:
                try:
                    storage.remove(job.results_folder)  # first, in case the disk is full
                finally:
                    self._give_up(error)
                return
            if not self._complete(*results):
                storage.remove(job.results_folder)
                return
        seconds = round(time.monotonic() - started, 3)
        _log.info("job done", extra={"job_id": job.id, "seconds": seconds})

    def _complete(self, outcome: Outcome, result_format: int, changes: Json | None) -> bool:
        """Work that ends while the database is away waits for it, and is not done again."""
        while True:
            try:
                return self.backend.leases.complete(self.job, outcome, result_format, changes)
            except (OperationalError, InterfaceError) as error:
                if isolation.is_disk_full(error) or self.stopping.wait(0.5):
                    raise

    def _check(self) -> tuple[Outcome, int, Json | None]:
        job, storage, config = self.job, self.backend.storage, self.backend.config
        with storage.scratch() as folder:
            out = folder / "out"
            request = self._request(folder, out)
            previous_id = self._fetch_previous(out / revisions.PREVIOUS)
            outcome = isolation.run_isolated(
                request,
                self._progress,
                seconds=config.job_seconds,
                memory=config.job_memory_bytes,
                cancelled=lambda: self.lost or self.stopping.is_set(),
                entry=f"{checking.__name__}:run_check",
                launcher=self.backend.launcher,
            )
            result_format = member_index.result_format(out / member_index.INDEX)
            files, changes = outcome.files | {member_index.INDEX: member_index.INDEX}, None
            if previous_id:
                files[revisions.CHANGES] = revisions.CHANGES
                found = orjson.loads((out / revisions.CHANGES).read_bytes())
                changes = {"previous_id": previous_id} | revisions.in_brief(found)
            keys = (f"{job.results_folder}/{kind}" for kind in files)
            with ThreadPoolExecutor(_STORED_AT_ONCE) as pool:
                list(pool.map(storage.put, (out / name for name in files.values()), keys))
        return outcome, result_format, changes

    def _request(self, folder: Path, out: Path) -> CheckRequest:
        job = self.job
        files = {
            kind: self.backend.storage.get(f"{job.folder}/{kind}", folder / kind / name)
            for kind, name in job.inputs.items()
        }
        settings, forces = files.pop("settings", None), files.pop("forces", None)
        first, *more = (files[model_kind(index)] for index in range(len(files)))
        limits = self.backend.config.limits
        return CheckRequest(
            first, out, settings, forces, limits, uploaded=True, more_models=tuple(more)
        )

    def _fetch_previous(self, target: Path) -> str | None:
        """The results of the last job of this series that has any, and that job's id."""
        job = self.job
        if job.series is None:
            return None
        for previous in self.backend.jobs.newest(
            job.owner, series=job.series, status=JobStatus.DONE, before=job.id, limit=1
        ):
            self.backend.storage.get(previous.files["results"], target)
            return previous.id
        return None

    def _progress(self, stage: str, share: float) -> None:
        self.step = stage, min(max(self.step[1], share), 0.99)

    def _heartbeat(self) -> None:
        liveness.beat(self.backend.config)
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
            missing = isinstance(error, FileNotFoundError)
            leases.retry(job, _MISSING if missing else "its files could not be read or stored")
