"""The keys of a table, described for people: for help texts and for the manual."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from calc_core.messages import say
from workers.settings.tables import Table

Schema = Mapping[str, Any]


@dataclass(frozen=True)
class Key:
    name: str  # dotted, if it stands in an inner table
    kind: str
    required: bool
    default: str  # as it would be typed; empty if there is none
    description: str


def keys_of(table: type[Table]) -> list[Key]:
    """Every key of a table and of the tables within it."""
    schema = table.model_json_schema()
    return list(_keys(schema, schema.get("$defs", {}), ""))


def _keys(table: Schema, definitions: Schema, prefix: str) -> Iterator[Key]:
    for name, field in table["properties"].items():
        choices = list(_choices(field, definitions))
        default = field.get("default")
        yield Key(
            name=prefix + name,
            kind=say(" or ").join(dict.fromkeys(_kind(choice, definitions) for choice in choices)),
            required=name in table.get("required", ()),
            default="" if default in (None, [], {}) else json.dumps(default, ensure_ascii=False),
            description=" ".join(field.get("description", "").split()),
        )
        for inner in (item for choice in choices for item in _items(choice, definitions)):
            if "properties" in inner:
                yield from _keys(inner, definitions, f"{prefix}{name}.")


def _choices(field: Schema, definitions: Schema) -> Iterator[Schema]:
    if "$ref" in field:
        yield definitions[field["$ref"].rpartition("/")[2]]
    elif "anyOf" in field:
        for choice in field["anyOf"]:
            yield from _choices(choice, definitions)
    elif field.get("type") != "null":
        yield field


def _items(choice: Schema, definitions: Schema) -> Iterator[Schema]:
    """What a list holds, or else the value itself."""
    item = choice.get("items") or next(iter(choice.get("prefixItems", ())), choice)
    return _choices(item, definitions)


def _kind(choice: Schema, definitions: Schema) -> str:
    if "enum" in choice or "const" in choice:
        return ", ".join(json.dumps(value) for value in choice.get("enum") or [choice["const"]])
    if "examples" in choice:
        return say("as in {example}", example=json.dumps(choice["examples"][0], ensure_ascii=False))
    if choice.get("type") == "array":
        return say(
            "list: {items}",
            items=say(" or ").join(_kind(i, definitions) for i in _items(choice, definitions)),
        )
    kinds = {
        "string": say("text"),
        "boolean": say("true or false"),
        "integer": say("whole number"),
        "number": say("number"),
        "object": say("table"),
    }
    return kinds.get(str(choice.get("type")), say("value"))
