"""The parts of a structure that are not joined to one another, and the axes of each in plan."""

from dataclasses import dataclass

import numpy as np

from calc_core.analysis.mesh import Mesh
from calc_core.arrays import Bools, Floats, Ints
from calc_core.geometry.groups import components
from calc_core.model.structure import Structure
from calc_core.ragged import greatest

_UP = (0.0, 0.0, 1.0)
_NARROWEST = 1.0  # m: a part that is narrower in plan, such as a single post, twists by less
TWIST = 2  # a *tilt* is a lean along X, a lean along Y, and a twist in plan


@dataclass(frozen=True, slots=True)
class Parts:
    of: Ints  # (nodes,)
    axes: Floats  # (parts, 2, 3): those along which its members run, nearest to X and to Y
    swirl: Floats  # (nodes, 3): its movement as its part twists, which is 1 at the farthest

    def __len__(self) -> int:
        return len(self.axes)

    def leans(self, tilts: Floats) -> Floats:
        """(..., nodes, 3): the lean of each node, from the tilts (..., parts, 3) of the parts."""
        own = tilts[..., self.of, :]
        return np.asarray(own * [1.0, 1.0, 0.0] + own[..., TWIST, None] * self.swirl)

    def summed(self, values: Floats) -> Floats:
        """(parts, ...) from (nodes, ...)."""
        sums = np.zeros((len(self), *values.shape[1:]))
        np.add.at(sums, self.of, values)
        return sums


def joined(structure: Structure, mesh: Mesh, chosen: Bools) -> Ints:
    """A label for each node, shared by those that these elements or a rigid floor join."""
    floors = [(floor[0], node) for floor in structure.diaphragms for node in floor]
    pairs = np.vstack([mesh.nodes[chosen], np.array(floors, dtype=np.intp).reshape(-1, 2)])
    return components(len(mesh.points), pairs)


def find_parts(structure: Structure, mesh: Mesh) -> Parts:
    part = joined(structure, mesh, np.ones(len(mesh), dtype=bool))
    along, across = (mesh.axes[:, k, 0] + 1j * mesh.axes[:, k, 1] for k in (0, 1))
    # Fourth powers of directions agree for members that are parallel or square to one another.
    grid = np.zeros(part.max(initial=0) + 1, dtype=complex)
    np.add.at(grid, part[mesh.nodes[:, 0]], mesh.length * (along**4 + 0.01 * across**4))
    angle = np.where(np.abs(grid) > 1e-6, np.angle(grid) / 4, 0.0).round(9)
    x = np.stack([np.cos(angle), np.sin(angle), 0 * angle], axis=1)
    return Parts(part, np.stack([x, np.cross(_UP, x)], axis=1), _swirl(mesh, part))


def _swirl(mesh: Mesh, part: Ints) -> Floats:
    """About the centre of the length of each part's members."""
    of, count = part[mesh.nodes[:, 0]], part.max(initial=0) + 1
    moments = np.zeros((count, 3))
    np.add.at(moments, of, mesh.points[mesh.nodes].mean(axis=1) * mesh.length[:, None])
    centres = moments / np.bincount(of, mesh.length, count).clip(1e-9)[:, None]
    swirl = np.cross(_UP, mesh.points - centres[part])
    reach = greatest(part, np.linalg.norm(swirl, axis=1), count, _NARROWEST)
    return np.asarray(swirl / reach[part, None])
