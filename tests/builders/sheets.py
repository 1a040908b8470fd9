"""Evaluates the formulas of a calculation sheet against the figures beside them."""

import math
import re
from dataclasses import asdict
from functools import cache

import pytest

from workers.reports.symbols import symbols

NAME = re.compile(r"[a-z]\w*")
BUILT_IN = {"sqrt": math.sqrt, "pi": math.pi, "min": min, "max": max, "abs": abs}
known_symbols = cache(symbols)


def evaluate(expression, values):
    """NameError means that a value is missing."""
    scope = {f"_{name}": value for name, value in (values | BUILT_IN).items() if value is not None}
    return eval(NAME.sub(r"_\g<0>", expression), scope)


def properties_of(section):
    if section is None:
        return {}
    given = {key: value for key, value in asdict(section).items() if value}
    return given | {"r_minor": math.sqrt(section.i_minor / section.area)}


def steps_shown(check, section=None):
    """The steps that its sheet would show. Each must give the value beside it, in known symbols."""
    steps, known, shown = check.working.steps, known_symbols(), {}
    values = properties_of(section) | {step.key: step.constant for step in steps if step.constant}
    values |= {**check.working.values, "demand": check.demand, "capacity": check.capacity}
    for step in steps:
        if step.key in shown or values.get(step.key) is None or not step.formula:
            continue
        try:
            if step.when and not evaluate(step.when, values):
                continue
            result = evaluate(step.formula, values)
        except NameError:
            continue
        assert result == pytest.approx(values[step.key], rel=2e-3), (step, check.clause, section)
        for name in {*NAME.findall(step.formula)} - {*BUILT_IN}:
            keys = (f"{check.id}.{name}", name, f"section.{name}")
            assert next((known[key][0] for key in keys if key in known), ""), f"no symbol: {name}"
        shown[step.key] = step
    return list(shown.values())
