"""Getting the STEP text out of a file, and refusing what is not IFC. Light to import."""

import codecs
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path, PurePosixPath
from typing import IO

from calc_core.messages import InputError, say
from ifc_adapters.archives import DAMAGED_ZIP
from ifc_adapters.reading.deflate64 import open_entry

SCHEMA = re.compile(rb"FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'", re.IGNORECASE)
START = re.compile(rb"ISO-10303-21\s*;", re.IGNORECASE)
_END = re.compile(rb"END-ISO-10303-21", re.IGNORECASE)
_CHUNK = 1 << 20
_NEAREST_SCHEMAS = (
    ("IFC2X3", "IFC2X3"),
    ("IFC4X1", "IFC4X3_ADD2"),
    ("IFC4X2", "IFC4X3_ADD2"),
    ("IFC4X3", "IFC4X3_ADD2"),
    ("IFC4(?!X)", "IFC4"),
)


def require_ifc(path: Path, *, entry: int | None = None) -> None:
    """Refuse anything but a whole IFC file of a known schema, plain or zipped, in little memory."""
    head = tail = b""
    for chunk in _chunks(path, entry):
        head = head or chunk
        tail = tail[-_CHUNK:] + chunk
    _require_whole(head, tail)


def read_source(path: Path, *, entry: int | None = None) -> bytes:
    """The file's STEP text as it was saved, except that UTF-16 becomes UTF-8."""
    source = b"".join(_chunks(path, entry))
    _require_whole(source[:_CHUNK], source[-_CHUNK:])
    return source


def stated_schema(head: bytes) -> str:
    found = SCHEMA.search(head)
    if not found:
        raise InputError(say("The model's header names no schema. Export it again as IFC."))
    return found[1].decode("latin-1").strip().upper()


def nearest_schema(stated: str) -> str:
    """The schema that a file is read with."""
    for pattern, schema in _NEAREST_SCHEMAS:
        if re.match(pattern, stated):
            return schema
    raise InputError(
        say(
            "The model's schema, {schema}, is not supported. Export it as IFC2X3, IFC4 or IFC4X3.",
            schema=ascii(stated[:40]),
        )
    )


def _require_whole(head: bytes, tail: bytes) -> None:
    text = head.removeprefix(codecs.BOM_UTF8).strip()
    if not text:
        raise InputError(say("The model file is empty."))
    if text.startswith(b"<") and b"ifcxml" in text[:4096].lower():
        raise InputError(say("The model is ifcXML, which is not supported. Export it as .ifc."))
    if not START.search(text[:4096]):
        raise InputError(say("The model is not an IFC file: it does not start with ISO-10303-21."))
    if not _END.search(tail):
        raise InputError(
            say(
                "The model file is truncated: it does not end with END-ISO-10303-21. "
                "Export or copy it again."
            )
        )
    nearest_schema(stated_schema(head))


def models_in(path: Path) -> list[zipfile.ZipInfo]:
    """The IFC files in a zip archive. A plain file holds none."""
    with _opened(path) as (_, archive):
        return _models(archive) if archive else []


def _chunks(path: Path, entry: int | None) -> Iterator[bytes]:
    with _opened(path) as (stream, archive):
        if archive is None:
            yield from _narrowed(stream)
            return
        models = _models(archive)
        if entry is None and len(models) > 1:
            raise InputError(
                say(
                    "The zip archive holds {count} IFC files. Send one at a time.",
                    count=len(models),
                )
            )
        with open_entry(archive, models[entry or 0], stream) as inner:
            yield from _narrowed(inner)


@contextmanager
def _opened(path: Path) -> Iterator[tuple[IO[bytes], zipfile.ZipFile | None]]:
    """The file, and the archive if it is one. What goes wrong in either becomes a refusal."""
    zipped = False
    try:
        with path.open("rb") as stream:
            zipped = stream.read(2) == b"PK"
            stream.seek(0)
            yield stream, zipfile.ZipFile(stream) if zipped else None
    except InputError:
        raise
    except NotImplementedError as error:
        raise InputError(
            say("The model's zip archive is compressed by an unknown method. Unzip it first.")
        ) from error
    except (*DAMAGED_ZIP, OSError) as error:  # bzip2 has no error of its own
        if zipped:
            text = say("The model's zip archive is truncated, damaged or protected by a password.")
        else:
            cause = getattr(error, "strerror", None) or error
            text = say("The model {name} cannot be read: {cause}.", name=path.name, cause=cause)
        raise InputError(text) from error


def _models(archive: zipfile.ZipFile) -> list[zipfile.ZipInfo]:
    models = [
        entry
        for entry in archive.infolist()
        if entry.filename.lower().endswith(".ifc")
        and not PurePosixPath(entry.filename).name.startswith("._")  # macOS's metadata
    ]
    if not models:
        raise InputError(say("The model is not an IFC file: it is a zip archive with no .ifc."))
    return models


def _narrowed(stream: IO[bytes]) -> Iterator[bytes]:
    """The stream's chunks, in UTF-8 if they were in UTF-16."""
    chunk = stream.read(_CHUNK)
    wide = _wide_encoding(chunk)
    decoder = codecs.getincrementaldecoder(wide)("replace") if wide else None
    while chunk:
        yield decoder.decode(chunk).encode() if decoder else chunk
        chunk = stream.read(_CHUNK)


def _wide_encoding(head: bytes) -> str | None:
    if head.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    return {b"I\0S\0": "utf-16-le", b"\0I\0S": "utf-16-be"}.get(head[:4])
