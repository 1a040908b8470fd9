"""Threads for slow work, of which no key may hold more than half."""

from collections import defaultdict
from collections.abc import Callable
from typing import TypeVar

from anyio import CapacityLimiter, Semaphore, to_thread

Result = TypeVar("Result")


class Turnstile:
    def __init__(self, places: int) -> None:
        self._places = CapacityLimiter(places)
        self._shares: defaultdict[str, Semaphore] = defaultdict(lambda: Semaphore(places // 2))

    async def run(self, owner: str, work: Callable[[], Result]) -> Result:
        async with self._shares[owner]:
            return await to_thread.run_sync(work, limiter=self._places)
