"""Run the whole pipeline in this process, and read its results."""

import json
import subprocess
import sys
from pathlib import Path

from workers.pipeline import run_check
from workers.request import CheckRequest

ESTEIO = [sys.executable, "-c", "from service.cli.app import main; main()"]


def check(model, folder, settings="", forces=None):
    """The contents of results.json, for a model and the text of a settings file."""
    folder = Path(folder)
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "settings.toml").write_text(settings, encoding="utf-8")
    run_check(CheckRequest(Path(model), folder / "out", folder / "settings.toml", forces))
    return json.loads((folder / "out" / "results.json").read_bytes())


def esteio(*words, cwd=None):
    """Run the command line in a process of its own."""
    command = [*ESTEIO, *map(str, words)]
    return subprocess.run(command, cwd=cwd, capture_output=True, encoding="utf-8", timeout=300)


def named(items, name):
    """The member, load case or combination of this name, or the check with this id."""
    (item,) = (each for each in items if each.get("name", each.get("id")) == name)
    return item
