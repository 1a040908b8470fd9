"""What is common to the zip archives that users send, and the names in them."""

import lzma
import re
import struct
import unicodedata
import zipfile
import zlib

MOST_MODELS = 50
"""In one check, whether they come loose or zipped."""

DAMAGED_ZIP = (
    zipfile.BadZipFile,
    zlib.error,
    lzma.LZMAError,
    struct.error,
    EOFError,
    OverflowError,
    RuntimeError,  # a password, or a method of compression that Python lacks
    ValueError,  # a name that is flagged as UTF-8 and is not, or an offset before the start
)
"""All that ``zipfile`` raises for an archive that it cannot read, but for ``OSError``."""

_DEVICES = re.compile(r"(?i)^(?=(con|prn|aux|nul|com\d|lpt\d) *(\.|$))")


def safe_name(name: str) -> str:
    """A client's file name as one that every file system takes, and that leads nowhere else."""
    last = re.split(r"[/\\]", unicodedata.normalize("NFC", name))[-1]
    stem, dot, suffix = re.sub(r"[^\w .,()+-]", "_", last).strip(" .").rpartition(".")
    if not dot:
        stem, suffix = suffix, ""
    stem = stem.encode()[:160].decode(errors="ignore")
    return _DEVICES.sub("_", f"{stem}{dot}{suffix[:10]}".strip(" .") or "file")
