"""Gathers the ``symbols.py`` of every standard and check in ``calc_core``.

Each has a function ``symbols``. It may also have ``headings`` (by check id and key, the limit state
that a value belongs to), ``checks`` and ``topics`` (the names of its check ids and its records).
"""

from functools import cache
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any

import calc_core
from calc_core.sheets import Symbols

_FIRST = ("calc_core.checks.symbols", "calc_core.codes.steel.symbols")  # they open a sheet


@cache
def notations() -> tuple[ModuleType, ...]:
    root = Path(calc_core.__file__).parent
    paths = (path.relative_to(root.parent).with_suffix("") for path in root.rglob("symbols.py"))
    names = sorted(".".join(path.parts) for path in paths)
    return tuple(map(import_module, dict.fromkeys((*_FIRST, *names))))


def gathered(function: str) -> dict[str, Any]:
    """What the functions of this name list, in all the modules that have one."""
    lists: list[dict[str, Any]] = [getattr(module, function, dict)() for module in notations()]
    return {key: entry for each in lists for key, entry in each.items()}


def symbols() -> Symbols:
    return gathered("symbols")
