"""How much of each IFC file in a folder Esteio understands: see docs/reference/corpus.md.

    python -m benchmarks.corpus ../shared/corpus/ifc

Each file goes through `esteio check`, with no settings, in a process with limits of its own.
"""

import json
import os
import re
import resource
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

_ESTEIO = (sys.executable, "-c", "from service.cli.app import main; main()")
_LIMITS = {resource.RLIMIT_AS: 4 * 2**30, resource.RLIMIT_CPU: 200}
_SHARES = ("members", "ignored", "with a section", "joined", "with a verdict")


@dataclass(frozen=True)
class Run:
    model: Path
    status: int  # of the command
    errors: str
    results: dict[str, Any]  # empty if it wrote none
    seconds: float  # of processor time
    megabytes: float


def run(model: Path) -> Run:
    with tempfile.TemporaryDirectory() as out:
        command = [*_ESTEIO, "check", str(model), "--out", out]
        with subprocess.Popen(
            command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, preexec_fn=_limit
        ) as child:
            assert child.stderr is not None
            errors = child.stderr.read().decode(errors="replace")
            _, status, used = os.wait4(child.pid, 0)
            child.returncode = os.waitstatus_to_exitcode(status)
        written = Path(out, "results.json")
        results = json.loads(written.read_bytes()) if written.exists() else {}
    seconds = used.ru_utime + used.ru_stime
    return Run(model, child.returncode, errors, results, seconds, used.ru_maxrss / 1024)


def _limit() -> None:
    for kind, wanted in _LIMITS.items():
        hard = resource.getrlimit(kind)[1]
        most = wanted if hard == resource.RLIM_INFINITY else min(wanted, hard)
        resource.setrlimit(kind, (most, most))


def _exporter(model: Path) -> str:
    """From the manifest beside the folder, without its version; or else the folder's name."""
    manifest = model.parent.parent / "manifest.json"
    entries = json.loads(manifest.read_bytes()) if manifest.exists() else []
    named = (entry["exporter"] for entry in entries if entry["name"] == model.name)
    return re.split(r"[ ,]", next(named, model.parent.name))[0]


def _shares(runs: Sequence[Run]) -> list[object]:
    members = [member for each in runs for member in each.results.get("members", ())]
    counts = (
        sum(member["section"] is not None for member in members),
        sum(member["joined"] for member in members),
        sum(member["status"] != "not_checked" for member in members),
    )
    shares = [f"{100 * count // len(members)}%" if members else "" for count in counts]
    return [len(members), sum(len(each.results.get("ignored", ())) for each in runs), *shares]


def _table(heads: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = ("| " + " | ".join(map(str, row)) + " |" for row in (heads, *rows))
    return "\n".join([next(lines), "|" + "---|" * len(heads), *lines])


def tables(runs: Sequence[Run]) -> str:
    groups = defaultdict(list)
    for each in runs:
        groups[_exporter(each.model)].append(each)
    named = [*sorted(groups.items(), key=lambda group: group[0].lower()), ("all", list(runs))]
    by_exporter = ([name, len(own), *_shares(own)] for name, own in named)
    by_file = (
        [r.model.stem, *_shares([r]), r.status, f"{r.seconds:.1f}", f"{r.megabytes:.0f}"]
        for r in runs
    )
    return "\n\n".join(
        [
            _table(("exporter", "files", *_SHARES), by_exporter),
            _table(("file", *_SHARES, "exit status", "CPU s", "MB"), by_file),
        ]
    )


def main(folder: str) -> int:
    models = sorted(p for p in Path(folder).iterdir() if p.suffix.lower() in (".ifc", ".ifczip"))
    runs = [run(model) for model in models]
    print(tables(runs))
    faults = [each for each in runs if each.status not in (0, 1, 2)]
    for each in faults:
        print(f"{each.model.name}: {each.errors}", file=sys.stderr)
    return int(bool(faults))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
