"""The IFC files of one check, whether they come loose or zipped. Light to import."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from calc_core.messages import InputError, say
from ifc_adapters.archives import MOST_MODELS, safe_name
from ifc_adapters.reading.sniff import models_in, read_source, require_ifc


@dataclass(frozen=True)
class Source:
    name: str  # no other of the check has its stem
    path: Path
    entry: int | None = None  # which of the models in a zip

    def read(self) -> bytes:
        return read_source(self.path, entry=self.entry)

    def require_ifc(self) -> None:
        require_ifc(self.path, entry=self.entry)


def sources_of(paths: Sequence[Path], max_unzipped: int | None = None) -> list[Source]:
    """A zip of one model goes by its own name. The limit is on all that is zipped, together."""
    sources, unzipped = [], 0
    for path in paths:
        with naming(path.name, len(paths) > 1):
            entries = models_in(path)
        unzipped += sum(entry.file_size for entry in entries)  # zipfile never yields more
        if len(entries) > 1:
            sources += [Source(safe_name(e.filename), path, k) for k, e in enumerate(entries)]
        else:
            sources.append(Source(path.name, path))
    if max_unzipped is not None and unzipped > max_unzipped:
        raise InputError(
            say(
                "The model unzips to {size:,} bytes, more than the limit of {limit:,}.",
                size=unzipped,
                limit=max_unzipped,
            )
        )
    if len(sources) > MOST_MODELS:
        raise InputError(
            say(
                "There are {count} IFC files; the limit is {limit}.",
                count=len(sources),
                limit=MOST_MODELS,
            )
        )
    return _told_apart(sources)


@contextmanager
def naming(name: str, several: bool = True) -> Iterator[None]:
    """Where there are several files, a refusal says which it is about."""
    try:
        yield
    except InputError as error:
        if not several:
            raise
        raise InputError(f"{name}: {error}") from error


def _told_apart(sources: list[Source]) -> list[Source]:
    taken: set[str] = set()
    for index, source in enumerate(sources):
        given = name = Path(source.name)
        for number in range(2, len(sources) + 2):
            if name.stem.casefold() not in taken:
                break
            name = given.with_stem(f"{given.stem} ({number})")
        taken.add(name.stem.casefold())
        sources[index] = replace(source, name=name.name)
    return sources
