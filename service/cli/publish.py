"""``esteio publish``."""

import json
import os
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from calc_core.messages import InputError, say
from service.cli.terminal import plain

if TYPE_CHECKING:
    from ifc_adapters.bcf.api_session import Credentials


def publish(
    issues: Annotated[Path, typer.Argument(help="issues.bcf, or the folder that holds it.")],
    url: Annotated[str, typer.Option(help="The server: the part of its address before /bcf.")],
    project: Annotated[str, typer.Option(help="The id of the project on that server.")],
    series: Annotated[
        str | None,
        typer.Option(help="Names the model across revisions. [default: its IfcProject's id]"),
    ] = None,
    credentials: Annotated[
        Path | None,
        typer.Option(
            help="A JSON file with access_token and, to renew it, refresh_token, client_id, "
            "client_secret and token_url. Renewed tokens are saved in it. "
            "[default: ESTEIO_BCF_ACCESS_TOKEN]"
        ),
    ] = None,
) -> None:
    """Publish a check's failures to a BCF-API 2.1 or 3.0 server.

    The topics of an earlier revision are updated or closed, never doubled.
    """
    import httpx

    from ifc_adapters.bcf.api_client import BcfServer
    from ifc_adapters.bcf.api_publish import publish_topics
    from ifc_adapters.bcf.read import read_bcf
    from workers.jobs.config import load_config
    from workers.jobs.outbound import authority_of, outbound_client

    topics = read_bcf(issues / "issues.bcf" if issues.is_dir() else issues)
    tokens = _read(credentials)
    allowed = [authority_of(url), *load_config().allowed_hosts]  # whoever types it is the operator
    try:
        with outbound_client(allowed) as client:
            server = BcfServer(
                client, url, project, tokens, on_refresh=lambda new: _save(new, credentials)
            )
            tally = publish_topics(server, topics, series=series)
    except httpx.HTTPError as error:
        raise InputError(
            say(
                "the server did not answer ({name}); it is safe to publish again",
                name=type(error).__name__,
            )
        ) from None
    typer.echo(plain(say("Topics: {tally}.", tally=tally)))


def _read(path: Path | None) -> "Credentials":
    from pydantic import TypeAdapter, ValidationError

    from ifc_adapters.bcf.api_session import Credentials
    from ifc_adapters.tabular import decoded

    if path is None:
        return Credentials(os.environ.get("ESTEIO_BCF_ACCESS_TOKEN", ""))
    try:
        return TypeAdapter(Credentials).validate_json(decoded(path.read_bytes()))
    except OSError as error:
        raise InputError(
            say("{name} cannot be read: {cause}", name=path.name, cause=error.strerror)
        ) from None
    except ValidationError:
        raise InputError(
            say('{name} must be JSON, as in {{"access_token": "…"}}', name=path.name)
        ) from None


def _save(renewed: "Credentials", path: Path | None) -> None:
    """The server may have retired the old refresh token, so the new one must not be lost."""
    assert path is not None  # only a file can hold a refresh token
    try:
        path.write_text(json.dumps(asdict(renewed), indent=2) + "\n", encoding="utf-8")
    except OSError as error:
        raise InputError(
            say(
                "the renewed token cannot be saved in {name}: {cause}",
                name=path.name,
                cause=error.strerror,
            )
        ) from None
