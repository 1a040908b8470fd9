"""``esteio keys``."""

from datetime import UTC, datetime
from typing import Annotated

import typer

from calc_core.messages import InputError, say
from service.cli.serve import Data, backend_in
from service.cli.terminal import plain
from service.cli.usage import Command, Group

keys = typer.Typer(
    cls=Group,
    help="Make, list, rotate and revoke the API keys of `esteio serve`.",
    no_args_is_help=True,
    rich_markup_mode=None,
)
KeyId = Annotated[str, typer.Argument(metavar="ID", help="From `esteio keys list`.")]


@keys.command(cls=Command)
def create(name: Annotated[str, typer.Argument(help="Whom it is for.")], data: Data = None) -> None:
    """Print a new key. From the first key on, every request needs one."""
    with backend_in(data) as backend:
        key_id, key = backend.keys.create(name)
    typer.echo(
        say("Key {key} is made. Keep it now: it cannot be shown again.", key=key_id), err=True
    )
    typer.echo(key)


@keys.command("list", cls=Command)
def list_keys(data: Data = None) -> None:
    """Show each key's id, date, state and name."""
    with backend_in(data) as backend:
        for key in backend.keys.listed():
            made = datetime.fromtimestamp(key.created_at, UTC)
            state = say("revoked") if key.revoked_at else say("active").ljust(len(say("revoked")))
            typer.echo(f"{key.id}  {made:%Y-%m-%d}  {state}  {plain(key.name)}")


@keys.command(cls=Command)
def rotate(
    key_id: KeyId,
    grace: Annotated[
        float, typer.Option(min=0, max=8760, help="Hours for which the old secret still works.")
    ] = 0,
    data: Data = None,
) -> None:
    """Print a new secret for a key, which keeps its jobs."""
    with backend_in(data) as backend:
        key = backend.keys.rotate(key_id, grace * 3600)
    typer.echo(
        say("Key {key} is rotated. Keep it now: it cannot be shown again.", key=key_id), err=True
    )
    typer.echo(key)


@keys.command(cls=Command)
def revoke(key_id: KeyId, data: Data = None) -> None:
    """Refuse a key from now on, at every gateway, and stop its jobs and deliveries."""
    with backend_in(data) as backend:
        backend.keys.revoke(key_id)
    typer.echo(say("Key {key} is revoked.", key=key_id))


@keys.command(cls=Command)
def purge(key_id: KeyId, data: Data = None) -> None:
    """Delete every job and file of a revoked key. The ID `local` is those made with no key."""
    from workers.jobs.keys import KEYLESS_OWNER

    with backend_in(data) as backend:
        if key_id != KEYLESS_OWNER and not backend.keys.is_revoked(key_id):
            raise InputError(say("that key is in use: revoke it first"))
        try:
            backend.sharing.require()
            count = backend.jobs.purge(key_id)
        except OSError as error:
            raise InputError(
                say("some files are not deleted yet ({error}): run it again", error=error)
            ) from None
    typer.echo(say("Jobs deleted: {count}.", count=count))
