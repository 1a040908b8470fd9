"""The example buildings that the page offers. Each is written when it is first asked for."""

from functools import cache
from importlib import import_module
from importlib.resources import files
from pathlib import Path
from tempfile import TemporaryDirectory

from calc_core.messages import say

EXAMPLES = ("office", "shed", "precast", "tube")


def example_words() -> dict[str, str]:
    return {
        "examples": say("Or try an example"),
        "with_settings": say("With its settings. Without them, you answer its questions."),
        "example_office": say("Steel office"),
        "about_office": say("Three braced storeys, with two faults to find"),
        "example_shed": say("Portal shed"),
        "about_shed": say("Haunched portals, cold-formed purlins and wind"),
        "example_precast": say("Precast frame"),
        "about_precast": say("Five storeys with semi-rigid joints, and γz"),
        "example_tube": say("Framed tube"),
        "about_tube": say("Sixteen storeys, with shear lag"),
    }


@cache
def example_model(name: str) -> bytes:
    write = getattr(import_module(f"examples.{name}"), f"write_{name}")
    with TemporaryDirectory() as folder:
        write(path := Path(folder, f"{name}.ifc"))
        return path.read_bytes()


def example_settings(name: str) -> str:
    return (files("examples") / f"{name}.toml").read_text(encoding="utf-8")
