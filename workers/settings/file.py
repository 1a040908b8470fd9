"""Reading a settings file, however it was saved."""

import re
import tomllib
from collections.abc import Iterable, Mapping
from contextlib import nullcontext
from functools import reduce
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from calc_core.messages import InputError, say, speaking
from ifc_adapters.tabular import decoded
from workers.locale.languages import catalogue_of, preferred
from workers.settings.answers import merged
from workers.settings.bounds import require_within_bounds
from workers.settings.faults import explain
from workers.settings.schema import Settings

_MOST_BYTES = 5_000_000


def read_settings_bytes(path: Path | None) -> bytes:
    if path is None:
        return b""
    try:
        with path.open("rb") as file:
            return file.read(_MOST_BYTES + 1)
    except OSError as error:
        raise InputError(
            say("{file} cannot be read: {cause}.", file=path.name, cause=error.strerror)
        ) from None


def settings_text(data: bytes) -> str:
    """The text, with the line ends and spaces that TOML expects."""
    if len(data) > _MOST_BYTES:
        raise InputError(say("The settings file is larger than 5 MB."))
    text = re.sub(r"\r+\n?", "\n", decoded(data)).replace("\u00a0", " ")
    return text.replace("\ufeff", "").rstrip("\x1a")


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
