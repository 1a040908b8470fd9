"""What gateways and workers do unasked: recover, dispatch, deliver and tidy. Any number may."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import TYPE_CHECKING

from workers.jobs.backend import Backend
from workers.jobs.deliveries import Courier
from workers.jobs.leases import Recovery
from workers.jobs.loops import Loop
from workers.jobs.runner import Runner

if TYPE_CHECKING:
    from workers.jobs.broker import Broker

_TIDY_SECONDS = 60.0


@contextmanager
def running_background(backend: Backend, broker: "Broker | None") -> Iterator[Callable[[], None]]:
    """Gives the function to call once a job is queued. With no broker, jobs run here."""
    with suppress(OSError):  # a storage that is away is judged when it returns
        backend.sharing.require()
    config, runner = backend.config, Runner(backend)
    pace = min(1.0, config.lease_seconds / 4)
    steps = [broker.top_up] if broker else [runner.drain] * config.workers
    dispatchers = [Loop(step, pace) for step in steps]
    courier = Courier(backend)
    post: Loop = Loop(lambda: courier.send_due(on_end=post.wake), pace)
    recovery = Loop(Recovery(backend.leases).step, pace)
    tidying = Loop(lambda: _tidy(backend), _TIDY_SECONDS)

    def dispatch() -> None:
        for loop in dispatchers:
            loop.wake()

    with ExitStack() as stack:
        stack.enter_context(backend.launcher)
        for loop in (*dispatchers, post, recovery, tidying):
            stack.enter_context(loop)
        stack.callback(runner.stop)
        yield dispatch


def _tidy(backend: Backend) -> None:
    backend.storage.clear_scratch(older_than=backend.config.job_seconds + 6 * 3600)
    backend.keys.stop_revoked()
    backend.jobs.expire()
    backend.sharing.refresh()  # or litter would be crossed off, and stay where it really is
    backend.jobs.collect_litter()
