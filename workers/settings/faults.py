"""What is wrong in a table of settings, said plainly and with what to type instead."""

import json
import re
from collections.abc import Mapping
from typing import Any

from pydantic import ValidationError

from calc_core.messages import say

Fault = Mapping[str, Any]

# Where a value may be of several types, pydantic names the type that it tried in the fault's place.
_A_TYPE = re.compile(r".*\[.*\]|bool|str|int|float|none|constrained-.*")


def explain(error: ValidationError) -> str:
    """The first fault of a table, as "members[2].grade: what is wrong". Entries count from 1."""
    faults: list[Fault] = list(error.errors(include_url=False))
    first = _place(faults[0])
    rivals = [fault for fault in faults if _place(fault)[: len(first)] == first]
    fault = max(rivals, key=lambda each: (len(_place(each)), each["type"] == "value_error"))
    parts = _place(fault)
    place = "".join(f"[{p + 1}]" if isinstance(p, int) else f".{p}" for p in parts).lstrip(".")
    message = _message(fault, parts)
    return f"{place}: {message}" if place else message


def _place(fault: Fault) -> list[str | int]:
    return [p for p in fault["loc"] if isinstance(p, int) or not _A_TYPE.fullmatch(p)]


def _message(fault: Fault, place: list[str | int]) -> str:
    kind, given = fault["type"], fault["input"]
    if kind == "value_error":
        return str(fault["msg"]).removeprefix("Value error, ")
    if kind == "missing":
        return say("this key is required")
    if len(place) == 1 and kind in ("tuple_type", "list_type") and isinstance(given, Mapping):
        return say("write [[{key}]], with two pairs of brackets, above each entry", key=place[0])
    if len(place) == 1 and kind in ("model_type", "dict_type") and isinstance(given, list):
        return say("write [{key}] once, with one pair of brackets", key=place[0])
    wanted = _wanted(kind, fault.get("ctx", {}))
    typed = json.dumps(given, ensure_ascii=False, default=str)[:60]
    if wanted is None:
        return say("{typed} is not valid here", typed=typed)
    return say("write {wanted}, not {typed}", wanted=wanted, typed=typed)


def _wanted(kind: str, limits: Mapping[str, Any]) -> str | None:
    if kind in ("literal_error", "enum"):
        choices = str(limits["expected"]).replace("'", '"').replace(" or ", ", ")
        choices = re.sub(r"\b(True|False)\b", lambda word: word[0].lower(), choices)
        return say("one of {choices}", choices=choices) if ", " in choices else choices
    limit = next(iter(limits.values()), None)
    if kind in ("too_short", "too_long"):
        limit = limits.get("min_length", limits.get("max_length"))
    limit = f"{limit:g}" if isinstance(limit, float) else limit
    by_kind = {
        "greater_than": say("a value above {limit}", limit=limit),
        "greater_than_equal": say("a value of at least {limit}", limit=limit),
        "less_than": say("a value below {limit}", limit=limit),
        "less_than_equal": say("a value of at most {limit}", limit=limit),
        "too_short": say("a list of at least {limit} items", limit=limit),
        "too_long": say("a list of at most {limit} items", limit=limit),
        "string_too_short": say("some text"),
        "string_too_long": say("at most {limit} characters", limit=limit),
    }
    by_type = {
        "bool": say("true or false, without quotes"),
        "int": say("a whole number, such as 3"),
        "float": say("a plain number, such as 0.4"),
        "finite": say("a finite number"),
        "string": say("text in quotes"),
        **dict.fromkeys(("tuple", "list"), say("a list in square brackets")),
        **dict.fromkeys(("model", "dict"), say("a table, such as {{ key = value }}")),
    }
    return by_kind.get(kind) or by_type.get(kind.partition("_")[0])
