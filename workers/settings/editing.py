"""Answers, merged into the text of a settings file."""

import tomllib
from collections.abc import Iterable
from contextlib import suppress

from workers.settings.answers import Table, as_toml, merged, sections
from workers.settings.bounds import require_within_bounds
from workers.settings.file import parse_settings
from workers.settings.text import settings_text


def edited(text: str, answers: Iterable[Table]) -> str:
    """Uploaded settings with the answers in them, or ``InputError`` if they would be refused."""
    parse_settings(text.encode(), uploaded=True)
    text = settings_text(text.encode())
    table = tomllib.loads(text)
    for answer in answers:
        table = merged(table, answer)
        text = _added(text, answer, table) or f"{as_toml(table)}\n"
    parse_settings(text.encode(), uploaded=True)
    return text


def _added(text: str, answer: Table, wanted: Table) -> str | None:
    """The text with lines added, which keeps its comments. None if an earlier line must change."""
    lines = text.rstrip().split("\n") if text.strip() else []
    for header, own in sections(answer):
        heads = [line.partition("#")[0].strip() for line in lines]
        if not header:
            lines[:0] = own
        elif header in heads and not header.startswith("[["):
            after = heads.index(header) + 1
            lines[after:after] = own
        else:
            lines += ["", header, *own]
    text = "\n".join(lines).strip() + "\n"
    require_within_bounds(text, uploaded=True)
    with suppress(tomllib.TOMLDecodeError):
        return text if tomllib.loads(text) == wanted else None
    return None
