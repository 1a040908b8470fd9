"""What Esteio tells its users: notes, refusals, and the language they are in."""

import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from functools import lru_cache, wraps
from string import Formatter
from types import MappingProxyType
from typing import Any, ParamSpec, TypeVar

_Given = ParamSpec("_Given")
_Made = TypeVar("_Made")

_catalogue: ContextVar[Mapping[str, str]] = ContextVar("catalogue", default=MappingProxyType({}))


class _Local(Formatter):
    def format_field(self, value: object, format_spec: str) -> str:
        if "|" in format_spec:
            one, _, several = format_spec.partition("|")
            return one if value == 1 else several
        text = format(value, format_spec)
        if isinstance(value, int) and say(".") == ",":
            return text.replace(",", ".")  # between thousands
        return with_decimal_mark(text) if isinstance(value, float) else text


def say(template: str, /, **values: object) -> str:
    """Fill a literal English template, translated if a catalogue is in use.

    A value that is named ``clause`` is a citation, and its words are translated too. Words agree
    with a count as in ``{count} {count:beam is|beams are}``.
    """
    translated = _catalogue.get().get(template, template)
    if values and (_catalogue.get() or "|" in template):
        if isinstance(clause := values.get("clause"), str):
            values["clause"] = cited(clause)
        return _Local().format(translated, **values)
    return translated.format(**values)


def first_few(texts: Sequence[str], most: int, separator: str = ", ") -> str:
    """The first of them, and how many others there are."""
    told = separator.join(texts[:most])
    if len(texts) <= most:
        return told
    return say("{names} and {count} more", names=told, count=len(texts) - most)


def citing_words() -> dict[str, str]:
    """The words in citations, which stay in English wherever programs read them."""
    return {
        "Table": say("Table"),
        "Figure": say("Figure"),
        "Annex": say("Annex"),
        "Appendix": say("Appendix"),
        "and": say("and"),
        "to": say("to"),
        "2005 draft": say("2005 draft"),
        "by Ferreira's beam line": say("by Ferreira's beam line"),
        "orthotropic membrane with shear lag": say("orthotropic membrane with shear lag"),
        "with": say("with"),
    }


def cited(clause: str) -> str:
    """A citation, for people."""
    words = citing_words()
    return re.sub(rf"\b({'|'.join(words)})\b", lambda word: words[word[0]], clause)


def with_decimal_mark(number: str) -> str:
    """A written number, with the decimal mark of the language in use."""
    return number.replace(".", say("."))


def rounded_up(value: float) -> str:
    """Written to three figures, so that a size that is advised is enough."""
    if value <= 0:
        return "0"
    decimals = max(2 - math.floor(math.log10(value)), 0)
    rounded = math.ceil(round(value * 10**decimals, 6)) / 10**decimals
    return with_decimal_mark(f"{rounded:.{decimals}f}")


@contextmanager
def speaking(catalogue: Mapping[str, str]) -> Iterator[None]:
    """Use a catalogue, from English template to translation, within the block."""
    token = _catalogue.set(catalogue)
    try:
        yield
    finally:
        _catalogue.reset(token)


def cached_by_language(function: Callable[_Given, _Made]) -> Callable[_Given, _Made]:
    """``lru_cache``, for a function whose result holds words."""

    @lru_cache(maxsize=4096)
    def cached(language: int, /, *args: Any, **kwargs: Any) -> _Made:
        return function(*args, **kwargs)

    @wraps(function)
    def call(*args: Any, **kwargs: Any) -> _Made:
        catalogue = _catalogue.get()
        return cached(id(catalogue) if catalogue else 0, *args, **kwargs)

    return call


@dataclass(frozen=True, slots=True)
class Note:
    """Something guessed, skipped or not understood, and the setting that would settle it."""

    text: str
    setting: str = ""  # a dotted key of the settings file, such as "members.grade"
    kind: str = ""  # of the question that it raises, if it is a ``questions.Doubt``

    def __str__(self) -> str:
        if not self.setting:
            return self.text
        return say("{text} (setting: {setting})", text=self.text, setting=self.setting)


class InputError(ValueError):
    """Input is refused. The message is for the user: it names the cause and the remedy."""


class OutOfRangeError(InputError):
    """A value lies outside the range that a clause covers."""
