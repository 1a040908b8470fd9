"""``esteio serve`` and ``esteio worker``."""

from contextlib import AbstractContextManager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from calc_core.messages import say, speaking

if TYPE_CHECKING:
    from workers.jobs.backend import Backend

Data = Annotated[
    Path | None,
    typer.Option(help="The service's folder. [default: ESTEIO_DATA, or esteio-data]"),
]


def serve(
    host: Annotated[
        str, typer.Option(envvar="ESTEIO_HOST", help="Beyond loopback, a key must exist.")
    ] = "127.0.0.1",
    port: Annotated[
        int, typer.Option(envvar="ESTEIO_PORT", min=0, max=65_535, help="0 takes any free one.")
    ] = 8000,
    data: Data = None,
) -> None:
    """Serve the web page and the HTTP API.

    It runs jobs itself, unless ESTEIO_BROKER_URL hands them to `esteio worker`.
    """
    from service.api.server import run_gateway
    from workers.jobs.logs import log_as_json

    log_as_json()
    with backend_in(data) as backend:
        run_gateway(backend, host, port, lambda url: typer.echo(say("Esteio is at {url}", url=url)))


def worker(
    data: Data = None,
    probe: Annotated[
        bool, typer.Option("--probe", help="Only tell whether this machine's worker is alive.")
    ] = False,
) -> None:
    """Run the jobs of gateways that share ESTEIO_BROKER_URL, the database and the storage."""
    if probe:
        from workers.jobs.config import load_config
        from workers.jobs.liveness import is_alive

        raise typer.Exit(0 if is_alive(load_config(data=data)) else 1)

    from workers.jobs.background import running_background
    from workers.jobs.broker import Broker
    from workers.jobs.logs import log_as_json

    log_as_json()
    with backend_in(data) as backend:
        broker = Broker(backend)
        with running_background(backend, broker), speaking({}):  # a job has its own language
            broker.work()


def backend_in(data: Path | None) -> "AbstractContextManager[Backend]":
    from workers.jobs.backend import open_backend
    from workers.jobs.config import load_config

    return open_backend(load_config(data=data))
