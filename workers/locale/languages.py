"""The catalogues that translate Esteio's messages."""

import json
from collections.abc import Mapping
from functools import cache


def preferred(wanted: str) -> str:
    """The language for a language tag, or for an Accept-Language header."""
    return "pt-BR" if wanted.strip().lower().startswith("pt") else "en"


@cache
def catalogue_of(language: str) -> Mapping[str, str]:
    """From each English template to its translation."""
    return {} if language == "en" else _read(f"{language}.json")


@cache
def help_of(language: str) -> Mapping[str, str]:
    """The same for docstrings that are shown as help: of commands, options and calculations."""
    return {} if language == "en" else _read(f"{language}.help.json")


def _read(name: str) -> Mapping[str, str]:
    from importlib.resources import files  # slow, and English needs none

    return dict(json.loads(files("workers.locale").joinpath(name).read_bytes()))
