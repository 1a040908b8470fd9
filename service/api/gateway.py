"""What every route can reach."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Annotated

from fastapi import Depends, Request

from service.api.turnstile import Turnstile
from workers.jobs.backend import Backend


@dataclass(frozen=True)
class Gateway:
    backend: Backend
    loopback: bool  # whether it listens only on this machine
    dispatch: Callable[[], None] = lambda: None  # called once a job is queued
    broker_available: Callable[[], bool] | None = None
    # Slow work has threads of its own, so that it never keeps a status request waiting.
    intakes: Turnstile = field(default_factory=lambda: Turnstile(8))
    calculators: Turnstile = field(default_factory=lambda: Turnstile(2))

    def keyless(self) -> bool:
        return self.loopback and not self.backend.keys.ever_made()


async def _gateway(request: Request) -> Gateway:
    gateway: Gateway = request.app.state.gateway
    return gateway


ThisGateway = Annotated[Gateway, Depends(_gateway)]
