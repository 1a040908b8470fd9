"""The docstrings that follow the keys of a table, read from its source."""

import ast
import inspect
import sys
from functools import cache
from itertools import pairwise

from pydantic import BaseModel


def key_docstrings(table: type[BaseModel]) -> dict[str, str]:
    """By the name of the field. Those of inherited keys are included."""
    found: dict[str, str] = {}
    for owner in reversed(table.__mro__):
        if issubclass(owner, BaseModel) and owner is not BaseModel:
            found |= _by_class(owner.__module__).get(owner.__name__, {})
    return found


@cache
def _by_class(module: str) -> dict[str, dict[str, str]]:
    tree = ast.parse(inspect.getsource(sys.modules[module]))
    return {node.name: _of(node) for node in ast.walk(tree) if isinstance(node, ast.ClassDef)}


def _of(table: ast.ClassDef) -> dict[str, str]:
    found = {}
    for pair in pairwise(table.body):
        match pair:
            case ast.AnnAssign(target=ast.Name(id=key)), ast.Expr(ast.Constant(str(text))):
                found[key] = inspect.cleandoc(text)
    return found
