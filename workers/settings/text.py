"""The text of a settings file, however it was saved. Light to import."""

import re
from pathlib import Path

from calc_core.messages import InputError, say
from ifc_adapters.tabular import decoded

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
