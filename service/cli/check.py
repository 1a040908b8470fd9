"""``esteio check``."""

import shutil
from pathlib import Path
from typing import Annotated

import typer

from service.cli.running import MODEL, run_with_progress
from service.cli.terminal import Exit, plain
from workers.request import STAGING_PREFIX, CheckRequest, Outcome

_COLOURS = {"pass": "green", "fail": "red", "partial": "yellow", "not_checked": "default"}


def check(
    models: Annotated[list[Path], MODEL],
    settings: Annotated[Path | None, typer.Option(help="A TOML file; see `esteio init`.")] = None,
    forces: Annotated[
        Path | None, typer.Option(help="Your own design forces: a SAF workbook or a CSV table.")
    ] = None,
    out: Annotated[
        Path | None, typer.Option(help="The folder for the results. [default: <stem>-results]")
    ] = None,
    strict: Annotated[
        bool, typer.Option("--strict", help="Exit with 1 on anything short of a pass.")
    ] = False,
) -> None:
    """Verify a model and write the results.

    Exit status: 0 nothing fails, 1 something fails, 2 input refused, 3 our own fault.
    """
    model, *more = models
    out = out or Path(f"{model.stem}-results")
    request = CheckRequest(model, out, settings, forces, more_models=tuple(more))
    outcome = _run(request)
    _show(outcome, request.out)
    if outcome.status == "fail" or (strict and outcome.status != "pass"):
        raise typer.Exit(Exit.SOMETHING_FAILS)


def _run(request: CheckRequest) -> Outcome:
    others = set(request.out.glob(f"{STAGING_PREFIX}*"))
    try:
        return run_with_progress(request, "workers.pipeline:run_check")
    except BaseException:  # a child that was killed could not tidy up
        for staging in set(request.out.glob(f"{STAGING_PREFIX}*")) - others:
            shutil.rmtree(staging, ignore_errors=True)
        raise


def _show(outcome: Outcome, out: Path) -> None:
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    console = Console(markup=False, highlight=False, emoji=False)
    counts = ", ".join(f"{n} {status.replace('_', ' ')}" for status, n in outcome.summary.items())
    verdict = outcome.status.replace("_", " ").upper()
    console.print(Text.assemble((verdict, f"bold {_COLOURS[outcome.status]}"), f"  {counts}"))
    if outcome.worst:
        table = Table(
            "Worst", "Section", "Check", "Utilisation", "Status", box=None, pad_edge=False
        )
        table.columns[3].justify = "right"
        for line in outcome.worst:
            used = "" if line.utilisation is None else f"{line.utilisation:.2f}"
            status = Text("suspect" if line.suspect else line.status, _COLOURS[line.status])
            table.add_row(
                Text(plain(line.label)), Text(plain(line.section)), line.check, used, status
            )
        console.line()
        console.print(table)
    for title, lines in (("Questions:", outcome.questions), ("Not checked:", outcome.unanswerable)):
        if lines:
            console.print(f"\n{title}")
        for text in lines:
            console.print(f"- {plain(text)}", soft_wrap=True)
    console.print(f"\nOpen {plain(str(out / outcome.files['report']))}", soft_wrap=True)
