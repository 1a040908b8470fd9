"""``esteio check``, from the IFC file to every output, beside OpenSees's analysis alone."""

import json
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from benchmarks.linear import SOLVERS
from benchmarks.measuring import (
    Cost,
    apart,
    esteio,
    median_of,
    mismatch,
    require_agreement,
    table,
    targets,
    timed,
)
from benchmarks.models import Building
from calc_core.arrays import Floats

_LIKE_OPENSEES = "[analysis]\nshear_deformation = false\nimperfections = false\n"
_ALGORITHM = "ModifiedNewton"  # OpenSees's quickest here: it factorises once for each combination


def report(building: Building, folder: Path, runs: int) -> Iterator[str]:
    analytical, out = apart(building.write_analytical, folder), folder / "out"
    physical, settings = apart(building.write_physical, folder)
    ours = median_of(lambda: esteio("check", analytical, "--out", out), runs)
    rows = [["Esteio, analysis model", *_cells(ours, ours), apart(_verdicts, out)]]
    bodies = median_of(
        lambda: esteio("check", physical, "--settings", settings, "--out", out), runs
    )
    rows.append(["Esteio, physical model", *_cells(bodies, ours), apart(_verdicts, out)])

    (plain := folder / "plain.toml").write_text(_LIKE_OPENSEES)
    esteio("check", analytical, "--settings", plain, "--out", out)
    reactions = apart(_reactions, out, building)
    peer, theirs, blas = apart(_opensees, building)
    require_agreement("OpenSees", difference := mismatch(reactions, theirs), 1e-2)
    answer = f"reactions within {difference:.2%} of ours"
    rows.append([f"OpenSees on {blas}, analysis alone", *_cells(peer, ours), answer])
    yield table(("job", "seconds", "CPU", "times ours", "peak GB", "answer"), rows)

    times, slower = peer.seconds / ours.seconds, bodies.seconds / ours.seconds
    yield targets(
        ("6 times faster than OpenSees's best", f"{times:.1f} times", times >= 6),
        ("under 1 GB", f"{ours.memory / 1e9:.2f} GB", ours.memory < 1e9),
        ("a physical model takes at most twice as long", f"{slower:.2f} times", slower <= 2),
    )


def _cells(cost: Cost, ours: Cost) -> list[str]:
    memory = f"{cost.memory / 1e9:.2f}" if cost.memory else ""
    return [*cost.cells(), f"{cost.seconds / ours.seconds:.1f}", memory]


def _verdicts(out: Path) -> str:
    summary = json.loads((out / "results.json").read_bytes())["summary"]
    return ", ".join(f"{count:,} {status}" for status, count in summary.items() if count)


def _reactions(out: Path, building: Building) -> Floats:
    """(combinations, supports, 6), in the order of the structure that the file was written from."""
    structure, results = building.structure(), json.loads((out / "results.json").read_bytes())
    found = {
        (combination["name"], tuple(reaction["at"])): reaction["force"] + reaction["moment"]
        for combination in results["combinations"]
        for reaction in combination["reactions"]
    }
    feet = [structure.nodes[support.node] for support in structure.supports]
    return np.array([[found[c.name, foot] for foot in feet] for c in structure.combinations])


def _opensees(building: Building) -> tuple[Cost, Floats, str]:
    from benchmarks import opensees

    structure = building.structure()
    model = opensees.model_script(structure, SOLVERS[0], _ALGORITHM)
    loads = [opensees.load_script(structure, c) for c in structure.combinations]
    return *timed(lambda: opensees.analyse(model, loads, opensees.reactions)), _blas()


def _blas() -> str:
    """NumPy's and SciPy's own copies go by another name, and OpenSees cannot use them."""
    optimised = "/libopenblas" in Path("/proc/self/maps").read_text()
    return "OpenBLAS" if optimised else "the system's BLAS"
