"""``esteio diff``."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from calc_core.messages import say, with_decimal_mark
from service.cli.terminal import Exit, check_word, plain, status_word

if TYPE_CHECKING:
    from workers.reports.diff import Change, Entry

_LISTED = 20


def diff(
    before: Annotated[Path, typer.Argument(help="The earlier results.json, or its folder.")],
    after: Annotated[Path, typer.Argument(help="The later one.")],
    everything: Annotated[
        bool, typer.Option("--all", help=f"List every change, not just {_LISTED} of each kind.")
    ] = False,
) -> None:
    """Compare two results: what newly fails, and what was fixed.

    Exit status: 0 nothing newly fails, 1 something does, 2 input refused.
    """
    from workers.reports.diff import Kind, Results, compare

    earlier, later = Results.read(before), Results.read(after)
    found = compare(earlier, later)
    typer.echo(f"{status_word(earlier.status)} -> {status_word(later.status)}")
    if not found:
        typer.echo(say("No status has changed."))
    for kind, changes in found.items():
        typer.secho("\n" + kind.heading(len(changes)), bold=True)
        rows = [_row(change) for change in (changes if everything else changes[:_LISTED])]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        for row in rows:
            typer.echo("  " + "  ".join(map(str.ljust, row, widths)).rstrip())
        if len(rows) < len(changes):
            typer.echo(
                "  " + say("and {count} more: see them with --all", count=len(changes) - len(rows))
            )
    if Kind.NEWLY_FAILING in found:
        raise typer.Exit(Exit.SOMETHING_FAILS)


def _row(change: "Change") -> list[str]:
    from workers.reports.units import ratio_text

    entries = [entry for entry in (change.before, change.after) if entry]

    def from_to(of: "Callable[[Entry], str]") -> str:
        return " -> ".join(dict.fromkeys(filter(None, map(of, entries))))

    cells = [entries[-1].label, from_to(lambda entry: entry.section)]
    cells += [from_to(lambda entry: check_word(entry.check))]
    cells += [from_to(lambda entry: with_decimal_mark(ratio_text(entry.utilisation)))]
    return [plain(cell) for cell in (*cells, from_to(lambda entry: status_word(entry.status)))]
