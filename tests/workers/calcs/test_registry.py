"""No calculation breaks on inputs that are well formed but absurd."""

import json
import multiprocessing
import random
import re
import signal

import orjson
import pytest

from calc_core.messages import InputError
from workers.calcs.registry import calculations

pytestmark = pytest.mark.system

_SCALES = (0, -1, 1e-300, 1e-9, 1e-3, 0.005, 0.1, 0.1, 0.3, 3, 10, 1e3, 1e9, 1e300)
_NAMES = {"grade": "A572-50", "concrete": "C40"}
_ADDRESS_SPACE = 4 * 2**30  # an input that asks for more harms nothing else
_SECONDS = 1


def _plausible(schema, definitions, dice, name=""):
    """A value that fits the schema and has the right units, now and then of an absurd size."""

    def inner(part, name=name):
        return _plausible(part, definitions, dice, name)

    scale = dice.choice(_SCALES) if dice.random() < 0.7 else 1
    match schema:
        case {"$ref": reference}:
            return inner(definitions[reference.rpartition("/")[2]])
        case {"anyOf": choices}:
            return inner(dice.choice([each for each in choices if each.get("type") != "null"]))
        case {"enum": values}:
            return dice.choice(values)
        case {"examples": [str(example), *_]} if re.match(r"[\d.]+ ", example):
            number, unit = example.split(" ", 1)
            return f"{float(number) * scale} {unit}"
        case {"examples": [value, *_]} | {"const": value}:
            return value
        case {"properties": fields}:
            share, required = dice.choice((0, 0.2, 0.5, 1)), schema.get("required", ())
            chosen = (key for key in fields if key in required or dice.random() < share)
            return {key: inner(fields[key], key) for key in chosen}
        case {"prefixItems": items}:
            return [inner(item) for item in items]
        case {"items": item}:
            return [inner(item) for _ in range(dice.choice((0, 1, 2, 2, 3, 3)))]
    usual = {"number": 0.5 * scale, "integer": int(2 * min(scale, 1e12)), "boolean": scale == 1}
    return usual.get(schema.get("type"), _NAMES.get(name, "W200x46.1"))


def _explore(schema, dice, send, tries=250):
    """Change an input at a time: one that was refused by name, else any. Counts the answers."""
    fields, definitions = schema["properties"], schema.get("$defs", {})
    given, accepted, answers, blamed = {}, None, 0, ""
    for _ in range(tries):
        name = blamed if blamed in fields else dice.choice(list(fields))
        given = dict(accepted or given)
        given[name] = _plausible(fields[name], definitions, dice, name)
        if name not in schema.get("required", ()) and dice.random() < (0.3 if accepted else 0.6):
            del given[name]
        if detail := send(given):
            blamed = "" if accepted else re.split(r"\W", detail)[0]
        else:
            accepted, answers, blamed = given, answers + 1, ""
    return answers


def _out_of_time(*_):
    raise TimeoutError


def _limit():
    import resource

    resource.setrlimit(resource.RLIMIT_AS, (_ADDRESS_SPACE, _ADDRESS_SPACE))
    signal.signal(signal.SIGVTALRM, _out_of_time)


def _explored(name):
    """Its answers and its faults. The service refuses what passes its time or memory."""
    calculation, faults = calculations()[name], {}

    def send(given):
        signal.setitimer(signal.ITIMER_VIRTUAL, _SECONDS)
        try:
            values = calculation.run(given).values
            orjson.dumps(values, default=dict, option=orjson.OPT_SERIALIZE_NUMPY)
        except (InputError, MemoryError, TimeoutError) as error:
            return str(error) or "too large"
        except Exception as error:
            faults.setdefault(f"{name}: {error!r}"[:120], json.dumps(given))
            return "a fault"
        finally:
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        return None

    return _explore(calculation.inputs.model_json_schema(), random.Random(name), send), faults


def test_no_calculation_breaks_on_well_formed_but_absurd_inputs():
    """Schemathesis cannot write units, so its inputs seldom reach a calculation itself."""
    with multiprocessing.get_context("spawn").Pool(1, _limit) as pool:
        explored = pool.map_async(_explored, list(calculations())).get(timeout=900)
    faults = {cause: given for _, each in explored for cause, given in each.items()}
    assert not faults, "\n".join(f"{cause} <- {given}" for cause, given in faults.items())
    assert sum(answers > 0 for answers, _ in explored) > len(explored) / 2
