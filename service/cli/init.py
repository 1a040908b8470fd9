"""``esteio init``."""

from pathlib import Path
from typing import Annotated

import typer

from calc_core.messages import InputError, say
from service.cli.language import language
from service.cli.running import MODEL, run_with_progress
from service.cli.terminal import plain
from workers.request import CheckRequest


def init(
    models: Annotated[list[Path], MODEL],
    out: Annotated[
        Path | None, typer.Option(help="The settings file to write. [default: <stem>.toml]")
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace the file if it exists.")] = False,
) -> None:
    """Write a settings file that lists what was found and guessed."""
    model, *more = models
    out = out or Path(f"{model.stem}.toml")
    if out.is_dir():
        out /= f"{model.stem}.toml"
    if out.resolve() in map(Path.resolve, models):
        raise InputError(say("The settings would replace the model: choose another file."))
    if out.exists() and not force:
        raise InputError(
            say("{out} exists. Name another file with --out, or replace it with --force.", out=out)
        )
    request = CheckRequest(model, out, more_models=tuple(more), language=language())
    run_with_progress(request, "workers.starter.write:write_starter")
    typer.echo(plain(say("Wrote {out}. Edit it, and then run:", out=out)))
    named = " ".join(f'"{each}"' for each in models)
    typer.echo("  " + plain(f'esteio check {named} --settings "{out}"'))
