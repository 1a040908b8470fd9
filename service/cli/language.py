"""The command line's language. The system's locale is ignored, so scripts keep their output."""

import os
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path

from calc_core.messages import InputError, say, speaking
from workers.locale.languages import catalogue_of, help_of, preferred

_FLAG = "--language"
_language = ContextVar("language", default="en")


def language() -> str:
    return _language.get()


@contextmanager
def in_language(wanted: str) -> Iterator[None]:
    token = _language.set(wanted)
    try:
        with speaking(catalogue_of(wanted)):
            yield
    finally:
        _language.reset(token)


def help_text(english: str) -> str:
    """A docstring or the help of an option, in the language in use."""
    return help_of(language()).get(" ".join(english.split()), english)


def split_language(words: Sequence[str]) -> tuple[str, list[str]]:
    """The language asked for, and the other words.

    The flag is read before the rest, wherever it stands, since help and errors need it.
    """
    tag = os.environ.get("ESTEIO_LANGUAGE", "").strip() or "en"
    others: list[str] = []
    rest = iter(words)
    for word in rest:
        name, equals, value = word.partition("=")
        if word == "--":
            others += [word, *rest]
        elif name == _FLAG:
            tag = value if equals else next(rest, "")
        else:
            others.append(word)
    if not re.fullmatch(r"(en|pt)([-_.].*)?", tag, re.IGNORECASE):
        raise InputError(
            say('--language and ESTEIO_LANGUAGE take en or pt-BR, not "{tag}"', tag=tag[:40])
        )
    return preferred(tag), others


def language_of(settings: Path | None) -> str:
    """That which a settings file states, or else that in use. Its faults are the job's to tell."""
    import tomllib

    from workers.settings.text import read_settings_bytes, settings_text

    with suppress(OSError, ValueError, RecursionError):
        if settings and settings.is_file():
            # Only the line is parsed: the whole file is bounded and read in the job's own process.
            text = settings_text(read_settings_bytes(settings))
            if line := re.search(r"""(?m)^[ \t]*["']?language["']?[ \t]*=.{1,200}""", text):
                return preferred(str(tomllib.loads(line[0])["language"]))
    return language()
