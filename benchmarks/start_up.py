"""What the command costs on a small model, against the first release."""

from collections.abc import Iterator
from pathlib import Path

from benchmarks.measuring import RELEASE, ROOT, Cost, apart, esteio, median_of, release_in, targets
from benchmarks.models import Building
from examples.office import write_office


def report(folder: Path, runs: int) -> Iterator[str]:
    release, out = release_in(folder), ("--out", folder / "out")
    analytical = apart(Building(bays=3, storeys=3).write_analytical, folder)
    office = apart(write_office, folder / "office.ifc")

    def jobs(source: Path) -> list[Cost]:
        settings = ("--settings", source / "examples" / "office.toml")
        checks = (("check", analytical, *out), ("check", office, *settings, *out))
        esteio(*checks[0], source=source)  # which compiles the source
        return [median_of(lambda w=words: esteio(*w, source=source), runs) for words in checks]

    names = ("an analysis model of 120 members", "the example office")
    rows = [
        (
            f"{name} no slower than in {RELEASE}",
            f"{_told(now)}, against {_told(then)}",
            now.seconds <= then.seconds,
        )
        for name, then, now in zip(names, jobs(release), jobs(ROOT), strict=True)
    ]
    asked = median_of(lambda: esteio("--help"), runs)
    yield targets(("`esteio --help` under 0.3 s", _told(asked), asked.seconds < 0.3), *rows)


def _told(cost: Cost) -> str:
    return f"{cost.seconds:.2f} s ({cost.cpu:.2f} s of CPU)"
