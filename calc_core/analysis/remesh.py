"""A mesh with its elements moved onto their nodes, or cut in two."""

from dataclasses import fields, replace

import numpy as np

from calc_core.analysis.mesh import Mesh
from calc_core.arrays import Bools, dot, unit
from calc_core.ragged import spread


def on_centre_lines(mesh: Mesh) -> Mesh:
    """Each element from node to node: a purlin's seat is no lever that twists its rafter."""
    chord = np.diff(mesh.points[mesh.nodes], axis=1)[:, 0]
    moved = np.abs(mesh.offsets).any(axis=(1, 2)) & (dot(unit(chord), mesh.axes[:, 0]) > 0.5)
    x = np.where(moved[:, None], unit(chord), mesh.axes[:, 0])
    y = unit(np.cross(mesh.axes[:, 2], x))
    return replace(
        mesh,
        length=np.where(moved, np.maximum(np.sqrt(dot(chord, chord)), 1e-3), mesh.length),
        axes=np.stack([x, y, np.cross(x, y)], axis=1),
        offsets=mesh.offsets * ~moved[:, None, None],
    )


def halve(mesh: Mesh, chosen: Bools) -> Mesh:
    """The mesh with a new node in the middle of each of these elements."""
    whole, half = spread(1 + chosen)
    rows = {f.name: getattr(mesh, f.name) for f in fields(mesh)}
    by_plane = {name: rows.pop(name)[:, whole] for name in ("ei", "shear_flexibility", "bowing")}
    overall = {name: rows.pop(name) for name in ("points", "member_lengths", "first")}
    new = Mesh(**overall, **by_plane, **{name: own[whole] for name, own in rows.items()})
    halves = np.flatnonzero(chosen[whole])
    middle = halves, 1 - half[halves]
    new.nodes[middle] = len(mesh.points) + np.arange(len(halves)) // 2
    new.offsets[middle], new.hinges[middle], new.springs[middle] = 0.0, -1, np.inf
    new.flexible[halves] = np.clip(2 * new.flexible[halves] - half[halves, None], 0.0, 1.0)
    new.flexible[halves] = np.clip(new.flexible[halves], (0.0, 0.51), (0.49, 1.0))
    new.length[halves] /= 2
    middles = (mesh.points[mesh.nodes] + mesh.offsets)[chosen].mean(axis=1)
    return replace(new, points=np.vstack([mesh.points, middles]))
