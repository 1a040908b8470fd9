"""All that the release offered still exists. Anything may be added."""

import inspect
import pkgutil

import pytest

from tests.compatibility import contract


def recorded(release, name):
    return (release / f"{name}.txt").read_text(encoding="utf-8").splitlines()


@pytest.mark.parametrize("name", ["commands", "variables", "celery", "settings_keys"])
def test_nothing_is_gone(release, name):
    assert set(recorded(release, name)) - set(getattr(contract, name)()) == set()


def test_every_route_takes_and_answers_what_it_did(release, service):
    document = service.http.get("/openapi.json").json()
    assert set(recorded(release, "routes")) - set(contract.routes(document)) == set()


def test_every_public_python_name_takes_the_arguments_that_it_did(release):
    faults = {line: fault for line in recorded(release, "python_names") if (fault := broken(line))}
    assert faults == {}


@pytest.mark.parametrize(
    ("line", "holds"),
    [
        ("workers.request:CheckRequest(model, out, settings=)", True),
        ("workers.request:CheckRequest.model", True),
        ("workers.request:CheckRequest(out, model)", False),
        ("workers.request:CheckRequest(model)", False),
        ("workers.request:CheckRequest(model, out=)", False),
        ("workers.request:CheckRequest(model, out, *, colour=)", False),
        ("workers.request:CheckRequest.colour", False),
        ("workers.requests:CheckRequest", False),
    ],
)
def test_a_break_is_noticed(line, holds):
    assert (broken(line) is None) == holds


def broken(line):
    """Why code written against this line of the record would no longer run."""
    name, called, arguments = line.removesuffix(")").partition("(")
    owner, _, field = name.rpartition(".")
    try:
        if ":" in owner and field in getattr(
            pkgutil.resolve_name(owner), "__dataclass_fields__", ()
        ):
            return None
        thing = pkgutil.resolve_name(name)
        if called:
            require_callable_with(inspect.signature(thing), arguments)
    except (ImportError, AttributeError, TypeError) as error:
        return str(error)
    return None


def require_callable_with(signature, arguments):
    positional, _, keywords = (part.replace(",", " ").split() for part in arguments.partition("*"))
    names = [word.rstrip("=") for word in positional]
    if list(signature.parameters)[: len(names)] != names:
        raise TypeError(f"it now takes {', '.join(signature.parameters)}")
    signature.bind(*names, **{word.rstrip("="): None for word in keywords})
    signature.bind(
        *(word for word in positional if not word.endswith("=")),
        **{word: None for word in keywords if not word.endswith("=")},
    )
