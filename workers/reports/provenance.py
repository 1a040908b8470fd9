"""What a result was made from, so that it can be traced and repeated."""

from dataclasses import dataclass

from ifc_adapters.reading.federation import Federation
from ifc_adapters.reading.model import IfcModel


@dataclass(frozen=True)
class SourceFile:
    """One of several files that were checked as one structure."""

    name: str
    sha256: str
    schema: str
    step_id_offset: int  # added to each of its step ids, to keep them apart from the others'


@dataclass(frozen=True)
class Provenance:
    model: str  # the file's name, or those of several
    sha256: str
    schema: str
    read_as: str  # "analytical" or "physical"
    forces: str | None  # where imported design forces came from
    settings: str  # the settings file's text
    code: str
    language: str
    version: str
    files: tuple[SourceFile, ...] = ()  # only if there are several

    def whence(self, step_id: int) -> dict[str, str | int]:
        """Where there are several files: an entity's own, and its step id there."""
        for file in reversed(self.files):
            if step_id > file.step_id_offset:
                return {"file": file.name, "file_step_id": step_id - file.step_id_offset}
        return {}


def source_files(model: IfcModel) -> tuple[SourceFile, ...]:
    parts = model.parts if isinstance(model, Federation) else ()
    return tuple(SourceFile(p.name, p.sha256, p.file.schema, p.offset) for p in parts)
