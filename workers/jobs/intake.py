"""What is refused before it becomes a job. No IFC is parsed here, and no selector is run."""

import re
import unicodedata
from collections.abc import Mapping
from pathlib import Path

from calc_core.messages import InputError
from ifc_adapters.reading.sniff import require_ifc
from workers.isolation.parent import run_isolated
from workers.request import CheckRequest, Limits, Outcome, Progress

_UNZIP_SECONDS = 300
_UNZIP_MEMORY = 300 * 10**6
_DEVICES = re.compile(r"(?i)^(?=(con|prn|aux|nul|com\d|lpt\d) *(\.|$))")


def require_acceptable(files: Mapping[str, Path], limits: Limits) -> None:
    """``files`` holds any of ``model``, ``settings`` and ``forces``."""
    from workers.settings.file import parse_settings, read_settings_bytes

    parse_settings(read_settings_bytes(files.get("settings")), uploaded=True)
    if "forces" in files and not files["forces"].stat().st_size:
        raise InputError("the forces file is empty")
    if "model" in files:
        _require_model(files["model"], limits)


def _require_model(model: Path, limits: Limits) -> None:
    with model.open("rb") as stream:
        zipped = stream.read(2) == b"PK"
    if not zipped:
        require_ifc(model)
        return
    run_isolated(  # an archive can lie about its size, and its directory alone can fill memory
        CheckRequest(model, model.parent, limits=limits),
        lambda stage, share: None,
        seconds=_UNZIP_SECONDS,
        memory=_UNZIP_MEMORY,
        entry=f"{__name__}:{inspect_archive.__name__}",
    )


def inspect_archive(request: CheckRequest, progress: Progress) -> Outcome:
    require_ifc(request.model, max_unzipped=request.limits.unzipped_bytes)
    return Outcome("not_checked", {}, {}, [], [])


def safe_name(name: str) -> str:
    """A client's file name as one that every file system takes, and that leads nowhere else."""
    last = re.split(r"[/\\]", unicodedata.normalize("NFC", name))[-1]
    stem, dot, suffix = re.sub(r"[^\w .,()+-]", "_", last).strip(" .").rpartition(".")
    if not dot:
        stem, suffix = suffix, ""
    stem = stem.encode()[:160].decode(errors="ignore")
    return _DEVICES.sub("_", f"{stem}{dot}{suffix[:10]}".strip(" .") or "file")
