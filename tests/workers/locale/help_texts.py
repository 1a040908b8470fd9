"""The docstrings that are shown as help, against their catalogue.

``python -m tests.workers.locale.help_texts`` works as ``tests.workers.locale.catalogue`` does.
"""

import json
import sys
from pathlib import Path

from typer.main import get_command

from service.cli.app import app
from service.cli.usage import with_help
from tests.workers.locale.catalogue import CATALOGUE, as_json
from workers.calcs.registry import calculations
from workers.settings.reference import keys_of

HELP = CATALOGUE.with_suffix(".help.json")


def help_texts():
    texts = [each.help for each in with_help(get_command(app))]
    texts += [calculation.summary for calculation in calculations().values()]
    for calculation in calculations().values():
        texts += [key.description for key in keys_of(calculation.inputs)]
    return list(dict.fromkeys(" ".join(text.split()) for text in texts if text))


def main(*files):
    texts, merged = help_texts(), {}
    for file in (HELP, *files):
        merged |= json.loads(Path(file).read_bytes())
    if files:
        kept = {text: merged[text] for text in sorted(texts) if merged.get(text)}
        HELP.write_text(as_json(kept), encoding="utf-8", newline="\n")
    sys.stdout.buffer.write(as_json({t: "" for t in texts if not merged.get(t)}).encode())


if __name__ == "__main__":
    main(*sys.argv[1:])
