"""Parsing a settings file, with errors that say what to type."""

import re
import tomllib
from collections.abc import Iterable, Mapping
from contextlib import nullcontext
from functools import reduce
from typing import Any

from pydantic import ValidationError

from calc_core.messages import InputError, say, speaking
from workers.locale.languages import catalogue_of, preferred
from workers.settings.answers import merged
from workers.settings.bounds import require_within_bounds
from workers.settings.faults import explain
from workers.settings.schema import Settings
from workers.settings.text import settings_text


def parse_settings(data: bytes, *, uploaded: bool = False) -> Settings:
    """Validate settings. No selector is run. Uploaded settings may name no path."""
    require_within_bounds(text := settings_text(data), uploaded=uploaded)
    table = _table(text)
    language = table.get("language")
    with speaking(catalogue_of(preferred(str(language)))) if language else nullcontext():
        try:
            settings = Settings.model_validate(table)
        except ValidationError as error:
            raise InputError(say("In the settings, {fault}.", fault=explain(error))) from None
    if uploaded and settings.catalogues:
        raise InputError(say("Uploaded settings can name no file, so catalogues is not allowed."))
    return settings


def with_answers(text: str, answers: Iterable[Mapping[str, Any]]) -> Settings:
    """The settings of this text, with answers to questions merged in."""
    return Settings.model_validate(reduce(merged, answers, _table(text)))


def _table(text: str) -> dict[str, object]:
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        message = say("The settings are not valid TOML: {cause}.", cause=str(error)[:200])
        raise InputError(f"{message} {_hint(text, str(error))}".strip()) from None


def _hint(text: str, error: str) -> str:
    """The likely remedy for the line that the parser stopped at."""
    place = re.search(r"at line (\d+)", error)
    line = text.split("\n")[int(place[1]) - 1] if place else text.rpartition("\n")[2]
    if re.search("[“”‘’„]", line):
        return say("Use straight quotes, not typographic ones.")
    if re.search(r"=\s*[-+]?\d[\d.,]*\s*[^\W\d]", line):
        return say('A quantity goes in quotes, as in "3.5 m".')
    if re.search(r"=\s*[-+]?\d+,\d", line):
        return say("A plain number takes a decimal point, as in 0.4.")
    return ""
