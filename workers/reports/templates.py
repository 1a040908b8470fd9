"""Jinja templates in which every value is escaped."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined, Undefined

from workers.reports.compiled import COMPILED

PAGE = Path(__file__).with_name("page")


class _KeysFirst(Environment):
    """``t.clear`` is the word of that name, and not the dictionary's method."""

    def getattr(self, obj: Any, attribute: str) -> Any:
        if isinstance(obj, Mapping) and attribute in obj:
            return obj[attribute]
        return super().getattr(obj, attribute)


def _printable(value: object) -> object:
    if callable(value) and not isinstance(value, Undefined):
        raise TypeError(f"A template shows the function {value!r}, where it means a value")
    return value


def templates_in(*folders: Path) -> Environment:
    return _KeysFirst(
        loader=FileSystemLoader(folders),
        bytecode_cache=COMPILED,
        autoescape=True,
        finalize=_printable,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
