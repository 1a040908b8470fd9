"""What the code on the path offers its users, as lines of text that a later version must keep."""

import ast
import importlib
import inspect
import json
import pkgutil
from enum import Enum

PUBLIC_MODULES = [
    *(f"calc_core.{name}" for name in ("model", "sections", "codes")),
    *(f"calc_core.{name}" for name in ("results", "messages", "verify")),
    *("workers.pipeline", "workers.request", "examples.authoring"),
]


def is_kept(old, new):
    """Whether some JSON is as it was, but for keys that were added."""
    if isinstance(old, dict) and isinstance(new, dict):
        return all(key in new and is_kept(value, new[key]) for key, value in old.items())
    if isinstance(old, list) and isinstance(new, list):
        return len(old) == len(new) and all(map(is_kept, old, new))
    return old == new


def routes(document):
    """From the OpenAPI document: each route, what it takes, and the fields of its answers."""
    for path, operations in document["paths"].items():
        for method, operation in operations.items():
            yield (route := f"{method.upper()} {path}")
            yield from (f"{route} {each['name']}" for each in operation.get("parameters", ()))
            for body in operation.get("requestBody", {}).get("content", {}).values():
                yield from (f"{route} {key}" for key in _keys(body["schema"], document))
            for status in ("200", "202"):
                for body in operation["responses"].get(status, {}).get("content", {}).values():
                    keys = _keys(body.get("schema", {}), document)
                    yield from (f"{route} -> {key}" for key in keys)


def commands():
    from typer.main import get_command

    from service.cli.app import app

    def lines(command, words):
        yield words
        for each in command.params:
            if each.param_type_name == "option":
                yield from (f"{words} {flag}" for flag in (*each.opts, *each.secondary_opts))
        for name, inner in getattr(command, "commands", {}).items():
            yield from lines(inner, f"{words} {name}")

    return lines(get_command(app), "esteio")


def variables():
    from workers.jobs.config import Config

    return (f"ESTEIO_{name.upper()}" for name in Config.model_fields)


def celery():
    from workers.jobs import broker

    return [f"queue {broker.QUEUE}", f"task {broker._TASK}"]


def settings_keys():
    from workers.settings.schema import Settings

    schema = Settings.model_json_schema()
    return _keys(schema, schema)


def _keys(schema, document, name=""):
    """The dotted keys of a JSON schema, and the choices of those that have any."""
    if "$ref" in schema:
        target = document
        for step in schema["$ref"].split("/")[1:]:
            target = target[step]
        yield from _keys(target, document, name)
    for choice in schema.get("enum", [schema["const"]] if "const" in schema else []):
        yield f"{name} = {json.dumps(choice)}"
    for key, inner in schema.get("properties", {}).items():
        yield (dotted := f"{name}.{key}" if name else key)
        yield from _keys(inner, document, dotted)
    inners = [schema.get("items"), schema.get("additionalProperties")]
    for each in ("anyOf", "oneOf", "allOf", "prefixItems"):
        inners += schema.get(each, ())
    for inner in inners:
        if isinstance(inner, dict):
            yield from _keys(inner, document, name)


def python_names():
    """Each as ``module:name``, with its arguments if it is called. ``=`` marks a default."""
    for top in map(importlib.import_module, PUBLIC_MODULES):
        inner = pkgutil.walk_packages(getattr(top, "__path__", []), f"{top.__name__}.")
        for module in (top, *(importlib.import_module(each.name) for each in inner)):
            for name in _defined(ast.parse(inspect.getsource(module))):
                yield from _described(f"{module.__name__}:{name}", getattr(module, name))


def _defined(tree):
    for node in tree.body:
        targets = getattr(node, "targets", [getattr(node, "target", None)])
        names = [n.id for t in targets if t for n in ast.walk(t) if isinstance(n, ast.Name)]
        names += [node.name] if isinstance(node, ast.FunctionDef | ast.ClassDef) else []
        yield from (name for name in names if not name.startswith("_"))


def _described(name, thing):
    is_class = inspect.isclass(thing)
    built = is_class and not issubclass(thing, Enum | Exception)
    yield name + (_arguments(thing) if built or inspect.isroutine(thing) else "")
    if is_class and thing.__module__ == name.partition(":")[0]:
        fields = inspect.get_annotations(thing)
        for member in dict.fromkeys([*fields, *vars(thing)]):
            if not member.startswith("_"):
                value = None if member in fields else getattr(thing, member)
                is_method = inspect.isfunction(value) or inspect.ismethod(value)
                yield f"{name}.{member}" + (_arguments(value) if is_method else "")


def _arguments(function):
    words = []
    for each in inspect.signature(function).parameters.values():
        if each.kind in (each.KEYWORD_ONLY, each.VAR_POSITIONAL) and "*" not in words:
            words.append("*")
        if each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD):
            words.append(each.name + ("" if each.default is each.empty else "="))
    return f"({', '.join(words)})"
