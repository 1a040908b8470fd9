"""The ``esteio`` command. Each subcommand imports what it needs only when it runs."""

import io
import sys
from contextlib import redirect_stderr
from typing import Annotated

import typer

from service.cli import calc, check, diff, init, keys, publish, serve
from service.cli.language import in_language, split_language
from service.cli.terminal import telling_faults
from service.cli.usage import Command, Group, reworded

app = typer.Typer(
    cls=Group,
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
app.command(cls=Command)(check.check)
app.command(cls=Command)(init.init)
app.command(cls=Command)(diff.diff)
app.command(cls=Command, context_settings=calc.CONTEXT, add_help_option=False)(calc.calc)
app.command(cls=Command)(serve.serve)
app.command(cls=Command)(serve.worker)
app.command(cls=Command)(publish.publish)
app.add_typer(keys.keys, name="keys")


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        typer.echo(f"esteio {version('esteio')}")
        raise typer.Exit


@app.callback()
def _esteio(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
    language: Annotated[  # only for the help: ``main`` has already taken it from the words
        str,
        typer.Option(
            metavar="en|pt-BR",
            show_default=False,
            help="Of messages and results, unless the settings state one. "
            "[default: ESTEIO_LANGUAGE, or en]",
        ),
    ] = "en",
) -> None:
    """Verify the structure in an IFC model, and write the results back into it."""


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a legacy console has no γ
    with telling_faults():
        language, words = split_language(sys.argv[1:])
    with in_language(language), telling_faults():
        try:
            sys.exit(app(words, prog_name="esteio", standalone_mode=False))
        except typer.TyperException as error:
            told = io.StringIO()
            with redirect_stderr(told):
                error.show()  # type: ignore[attr-defined]
            typer.echo(reworded(told.getvalue()), err=True, nl=False)
            sys.exit(error.exit_code)
