"""The templates in the source, against the catalogue.

``python -m tests.workers.locale.catalogue`` prints the entries that are missing, as JSON to fill
in. Given such a file, it adds its entries, drops those that are no longer used, and writes the
catalogue in order.
"""

import ast
import json
import sys
from functools import cache
from pathlib import Path

ROOT = Path(__file__).parents[3]
CATALOGUE = ROOT / "workers" / "locale" / "pt-BR.json"
PACKAGES = ("calc_core", "ifc_adapters", "workers", "service")


def calls_in(source):
    """Every call of ``say`` in some source text."""
    for node in ast.walk(ast.parse(source)):
        match node:
            case ast.Call(func=ast.Name(id="say") | ast.Attribute(attr="say")):
                yield node


def template_of(call):
    """None unless it is a literal."""
    first = call.args[0] if call.args else None
    return first.value if isinstance(first, ast.Constant) and isinstance(first.value, str) else None


@cache
def calls():
    """Each call in the packages, by its place."""
    paths = sorted(path for package in PACKAGES for path in (ROOT / package).rglob("*.py"))
    return {
        f"{path.relative_to(ROOT).as_posix()}:{call.lineno}:{call.col_offset}": call
        for path in paths
        for call in sorted(calls_in(path.read_bytes()), key=lambda call: call.lineno)
    }


def templates():
    return list(dict.fromkeys(filter(None, map(template_of, calls().values()))))


def entries():
    return json.loads(CATALOGUE.read_bytes())


def missing():
    known = entries()
    return [template for template in templates() if not known.get(template)]


def as_json(mapping):
    return json.dumps(mapping, ensure_ascii=False, indent=1) + "\n"


def main(*files):
    if files:
        merged = entries()
        for file in files:
            merged |= json.loads(Path(file).read_bytes())
        kept = {key: merged[key] for key in sorted(templates()) if merged.get(key)}
        CATALOGUE.write_text(as_json(kept), encoding="utf-8", newline="\n")
    sys.stdout.buffer.write(as_json(dict.fromkeys(missing(), "")).encode())


if __name__ == "__main__":
    main(*sys.argv[1:])
