"""Help and usage errors, in the language in use. Typer has no catalogue of its own."""

import re
from collections.abc import Iterator
from typing import Any

from typer.core import TyperCommand, TyperGroup

from calc_core.messages import say
from service.cli.language import help_text


class _Translated:
    def get_help(self, ctx: Any) -> str:
        for each in with_help(self):
            each.help = help_text(each.help)
        return reworded(super().get_help(ctx))  # type: ignore[misc]


class Command(_Translated, TyperCommand):
    pass


class Group(_Translated, TyperGroup):
    pass


def with_help(command: Any) -> Iterator[Any]:
    """A command, its parameters and the commands under it: all that have a help text."""
    yield from (each for each in (command, *command.params) if each.help)
    for inner in getattr(command, "commands", {}).values():
        yield from with_help(inner)


def reworded(text: str) -> str:
    """Typer's own phrases in a text. One that is not known here stays in English."""
    for english, ours in _phrases().items():
        if english != ours:
            text = re.sub(re.escape(english).replace(r"\ ", r"\s+"), ours, text)
    return text


def _phrases() -> dict[str, str]:
    return {
        "Usage:": say("Usage:"),
        "[OPTIONS]": say("[OPTIONS]"),
        "COMMAND [ARGS]": say("COMMAND [ARGS]"),
        "MODEL...": say("MODEL..."),
        "Arguments:": say("Arguments:"),
        "Options:": say("Options:"),
        "Commands:": say("Commands:"),
        "Show this message and exit.": say("Show this message and exit."),
        "required]": say("required") + "]",
        "default:": say("default:"),
        "env var:": say("env var:"),
        "Try '": say("Try") + " '",
        "for help.": say("for help."),
        "Error:": say("Error:"),
        "Missing argument": say("Missing argument"),
        "Missing option": say("Missing option"),
        "Missing command": say("Missing command"),
        "No such command": say("No such command"),
        "No such option": say("No such option"),
        "Did you mean": say("Did you mean"),
        "Possible options": say("Possible options"),
        "Got unexpected extra argument(s)": say("Got unexpected extra argument(s)"),
        "Option '": say("Option") + " '",
        "requires an argument": say("requires an argument"),
        "does not take a value": say("does not take a value"),
        "Invalid value for": say("Invalid value for"),
        ", unable to parse string as an integer": "",
        ", unable to parse string as a number": "",
        "Input should be a valid integer": say("write a whole number"),
        "Input should be a valid number": say("write a number"),
        "Input should be less than or equal to": say("the most is"),
        "Input should be greater than or equal to": say("the least is"),
    }
