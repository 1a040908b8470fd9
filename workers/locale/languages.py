"""The catalogues that translate Esteio's messages."""

import json
from collections.abc import Mapping
from functools import cache
from importlib.resources import files


def preferred(wanted: str) -> str:
    """The language for a language tag, or for an Accept-Language header."""
    return "pt-BR" if wanted.strip().lower().startswith("pt") else "en"


@cache
def catalogue_of(language: str) -> Mapping[str, str]:
    """From each English template to its translation."""
    if language == "en":
        return {}
    text = files("workers.locale").joinpath(f"{language}.json").read_text(encoding="utf-8")
    return dict(json.loads(text))
