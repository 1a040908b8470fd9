"""``esteio check``."""

import shutil
from pathlib import Path
from typing import Annotated

import typer

from calc_core.messages import say, with_decimal_mark
from service.cli.language import in_language, language, language_of
from service.cli.running import MODEL, run_with_progress
from service.cli.terminal import Exit, check_word, plain, status_word, telling_faults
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
    with in_language(language_of(settings)):
        request = CheckRequest(
            model, out, settings, forces, more_models=tuple(more), language=language()
        )
        with telling_faults():
            outcome = _run(request)
        _show(outcome, request.out)
    if outcome.status == "fail" or (strict and outcome.status != "pass"):
        raise typer.Exit(Exit.SOMETHING_FAILS)


def _run(request: CheckRequest) -> Outcome:
    others = set(request.out.glob(f"{STAGING_PREFIX}*"))
    try:
        return run_with_progress(request, "workers.isolation.lean_pipeline:run_check")
    except BaseException:  # a child that was killed could not tidy up
        for staging in set(request.out.glob(f"{STAGING_PREFIX}*")) - others:
            shutil.rmtree(staging, ignore_errors=True)
        raise


def _show(outcome: Outcome, out: Path) -> None:
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    console = Console(markup=False, highlight=False, emoji=False)

    def listed(title: str, lines: list[str]) -> None:
        if lines:
            console.print(f"\n{title}")
        for text in lines:
            console.print(f"- {plain(text)}", soft_wrap=True)

    counts = say(
        "{pass} pass, {fail} fail, {partial} partial, {not_checked} not checked", **outcome.summary
    )
    verdict = status_word(outcome.status).replace("_", " ").upper()
    console.print(Text.assemble((verdict, f"bold {_COLOURS[outcome.status]}"), f"  {counts}"))
    listed(say("Causes:"), outcome.causes)
    if outcome.worst:
        headings = (say("Worst"), say("Section"), say("Check"), say("Utilisation"), say("Status"))
        table = Table(*headings, box=None, pad_edge=False)
        table.columns[3].justify = "right"
        for line in outcome.worst:
            used = "" if line.utilisation is None else with_decimal_mark(f"{line.utilisation:.2f}")
            word = say("suspect") if line.suspect else status_word(line.status)
            cells = (line.label, line.section, check_word(line.check), used)
            table.add_row(*(Text(plain(cell)) for cell in cells), Text(word, _COLOURS[line.status]))
        console.line()
        console.print(table)
    listed(say("Questions:"), outcome.questions)
    listed(say("Not checked:"), outcome.unanswerable)
    report = plain(str(out / outcome.files["report"]))
    console.print("\n" + say("Open {report}", report=report), soft_wrap=True)
