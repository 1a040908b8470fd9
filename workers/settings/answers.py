"""Answers to questions, merged into settings and written as TOML."""

import json
import re
from collections.abc import Iterator, Mapping
from typing import Any

Table = Mapping[str, Any]


def merged(settings: Table, answer: Table) -> dict[str, Any]:
    """Tables merge and lists append. Any other value of the answer replaces the earlier one."""
    result = dict(settings)
    for key, value in answer.items():
        earlier = result.get(key)
        if isinstance(earlier, Mapping) and isinstance(value, Mapping):
            result[key] = merged(earlier, value)
        elif isinstance(earlier, list) and isinstance(value, list):
            result[key] = earlier + value
        else:
            result[key] = value
    return result


def sections(settings: Table) -> Iterator[tuple[str, list[str]]]:
    """Each TOML header with its lines. The keys of the top level have no header, and go first."""
    plain = {key: value for key, value in settings.items() if not _has_header(value)}
    if plain:
        yield "", _lines(plain)
    for key, value in settings.items():
        if isinstance(value, Mapping):
            yield f"[{_key(key)}]", _lines(value)
        elif key not in plain:
            yield from ((f"[[{_key(key)}]]", _lines(entry)) for entry in value)


def as_toml(settings: Table) -> str:
    return "\n\n".join("\n".join([header, *lines]).strip() for header, lines in sections(settings))


def _has_header(value: Any) -> bool:
    if isinstance(value, list):
        return bool(value) and all(isinstance(entry, Mapping) for entry in value)
    return isinstance(value, Mapping)


def _lines(table: Table) -> list[str]:
    return [f"{_key(key)} = {_value(value)}" for key, value in table.items()]


def _key(key: str) -> str:
    return key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else _text(key)


def _value(value: Any) -> str:
    if isinstance(value, Mapping):
        return "{ " + ", ".join(_lines(value)) + " }"
    if isinstance(value, list):
        return "[" + ", ".join(map(_value, value)) + "]"
    return _text(value) if isinstance(value, str) else json.dumps(value)


def _text(text: str) -> str:
    if '"' in text and "'" not in text and text.isprintable():
        return f"'{text}'"
    escaped = json.dumps(text, ensure_ascii=False)
    return "".join(c if c.isprintable() else f"\\U{ord(c):08x}" for c in escaped)
