"""The pipeline, for a new process that runs one check and ends.

Two libraries import tools that no check uses, which would take a tenth of a small one's time.
"""

import importlib
import importlib.util
import sys
from typing import Any

import numpy as np


def _defer_tools_of_numpy() -> None:
    """SciPy asks NumPy for all that it offers. These are now loaded only if they are used."""
    for name in {"f2py", "testing"} - vars(np).keys():
        if (spec := importlib.util.find_spec(f"numpy.{name}")) and spec.loader:
            spec.loader = importlib.util.LazyLoader(spec.loader)
            sys.modules[spec.name] = vars(np)[name] = importlib.util.module_from_spec(spec)
            spec.loader.exec_module(vars(np)[name])


def _import_ifcopenshell_alone() -> None:
    """Where it finds Lark, it builds parsers for view definitions and for streaming."""
    hidden: dict[str, Any] = dict.fromkeys(("lark", "ifcopenshell.stream"))
    sys.modules.update(hidden)
    try:
        importlib.import_module("ifcopenshell")
    finally:
        for name in hidden:
            del sys.modules[name]


_defer_tools_of_numpy()
if "lark" not in sys.modules:
    _import_ifcopenshell_alone()
run_check = importlib.import_module("workers.pipeline").run_check
