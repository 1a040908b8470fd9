"""Listening: the socket, the HTTP server and the background work, until a signal stops them."""

import logging
import signal
import socket
from collections.abc import Callable

import uvicorn

from calc_core.messages import InputError, say, speaking
from service.api.access import is_loopback
from service.api.app import create_app
from service.api.gateway import Gateway
from workers.jobs.backend import Backend
from workers.jobs.background import running_background

_log = logging.getLogger(__name__)
_GRACE_SECONDS = 15  # for requests under way when a signal comes


def run_gateway(backend: Backend, host: str, port: int, announce: Callable[[str], None]) -> None:
    broker = None
    if backend.config.broker_url:
        from workers.jobs.broker import Broker

        broker = Broker(backend)
    with (
        _listener(host, port, has_keys=backend.keys.ever_made()) as listener,
        running_background(backend, broker) as dispatch,
    ):
        address, port = listener.getsockname()[:2]
        probe = broker.available if broker else None
        gateway = Gateway(backend, is_loopback(address), dispatch, probe)
        server = _server(gateway)
        url = f"http://{f'[{address}]' if ':' in address else address}:{port}"
        _log.info("gateway started", extra={"url": url, "keyless": gateway.keyless()})
        announce(url)
        with speaking({}):  # a reply is in its client's language, not the operator's
            server.run([listener])


def _listener(host: str, port: int, *, has_keys: bool) -> socket.socket:
    try:
        found = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)
        family, *_, address = min(found, key=lambda each: each[0] != socket.AF_INET)
        if not (has_keys or is_loopback(str(address[0]))):
            raise InputError(
                say(
                    "listening on {host} lets other machines in, so it needs a key: make one with "
                    "`esteio keys create NAME`",
                    host=host,
                )
            )
        listener = socket.create_server(address, family=family, backlog=2048)
    except (OSError, UnicodeError) as error:
        cause = getattr(error, "strerror", None) or say("it is not a host name")
        raise InputError(
            say("cannot listen on {host}, port {port}: {cause}", host=host, port=port, cause=cause)
        ) from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # connections inherit it
    return listener


def _server(gateway: Gateway) -> uvicorn.Server:
    config = uvicorn.Config(
        create_app(gateway),
        log_config=None,
        access_log=False,
        server_header=False,
        proxy_headers=False,
        lifespan="off",
        timeout_graceful_shutdown=_GRACE_SECONDS,
    )
    server = uvicorn.Server(config)
    for each in (signal.SIGINT, signal.SIGTERM):
        # uvicorn raises the signal again as it ends, which would kill us with jobs still in hand
        signal.signal(each, server.handle_exit)
    return server
