"""What the commands share: plain-text output and the exit statuses of the contract."""

import os
import re
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from enum import IntEnum

import typer

from calc_core.messages import InputError, say
from service.cli.language import language

_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


class Exit(IntEnum):
    NOTHING_FAILS = 0
    SOMETHING_FAILS = 1
    INPUT_REFUSED = 2
    OUR_FAULT = 3


def plain(text: str) -> str:
    """Text from a model or a settings file, with nothing in it that a terminal would obey."""
    return _CONTROL.sub(" ", text)


def status_word(status: str) -> str:
    words = {
        "pass": say("pass"),
        "fail": say("fail"),
        "partial": say("partial"),
        "not_checked": say("not_checked"),
    }
    return words[status]


def check_word(check_id: str) -> str:
    """In English, the id that results.json has."""
    if language() == "en" or not check_id:
        return check_id
    from workers.reports.labels import check_name

    return check_name(check_id)


@contextmanager
def telling_faults() -> Iterator[None]:
    """Turn an error into one line, in the language in use, and an exit status."""
    try:
        yield
    except InputError as error:
        typer.echo(say("esteio: {refusal}", refusal=plain(str(error))), err=True)
        sys.exit(Exit.INPUT_REFUSED)
    except Exception as error:
        cause = plain(str(error))
        typer.echo(
            say("esteio: this is our fault, not your input's: {cause}", cause=cause), err=True
        )
        if os.environ.get("ESTEIO_DEBUG"):
            typer.echo(getattr(error, "details", "") or traceback.format_exc(), err=True)
        else:
            typer.echo(say("Run it again with ESTEIO_DEBUG=1 for the details."), err=True)
        sys.exit(Exit.OUR_FAULT)
