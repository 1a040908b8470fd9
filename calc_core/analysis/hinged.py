"""A linear model for pushes that may act either way, with hinges and springs put in at will."""

from dataclasses import replace

import numpy as np
from scipy import sparse

from calc_core.analysis.cholesky import Cholesky
from calc_core.analysis.elements import Elements
from calc_core.analysis.freedoms import matrix, number_freedoms
from calc_core.analysis.mesh import Mesh
from calc_core.analysis.ordering import dissect
from calc_core.analysis.remesh import halve
from calc_core.analysis.stiffness import assemble
from calc_core.arrays import Bools, Floats, Ints
from calc_core.model.member import MAJOR
from calc_core.model.structure import Structure
from calc_core.ragged import firsts, spread

FORCE, MOMENTS = 0, slice(1, 5)  # of end forces: N; major and minor at the start, then at the end
TRACE = 1e-12  # of each node's stiffness ties it to the ground, so that a mechanism just goes far
_OPPOSED = 0.8  # other rods that take back this share of a rod's stretch are its match


class HingedModel:
    """Arrays that go in and out are over the elements of the mesh given, even if some are halved.

    ``pulled`` are the rods that stay tight in every combination. ``hinges`` is (planes, elements,
    ends), and ``links`` (planes, elements) are springs against the turning of an element.
    """

    def __init__(
        self,
        structure: Structure,
        mesh: Mesh,
        pulled: Bools,
        *,
        hinges: Bools | None = None,
        links: Floats | None = None,
        halved: Bools | None = None,
    ) -> None:
        halved = np.zeros(len(mesh), dtype=bool) if halved is None else halved
        self._first, nodes = firsts(1 + halved), len(mesh.points)
        self.whole = spread(1 + halved)[0]  # the given element that each of ours is part of
        self.mesh = mesh = halve(mesh, halved)
        self.freedoms = number_freedoms(structure, mesh)
        self.node_map = self.freedoms.expand[: 6 * nodes]
        self._rods, ones = np.flatnonzero(mesh.tension_only), np.ones(len(mesh))
        springs = mesh.springs.copy()
        if hinges is not None:
            plane, element, end = np.nonzero(hinges)
            springs[self._first[element + end] - end, end, MAJOR + plane] = 0.0
        self.tangent = Elements(replace(mesh, springs=springs), self.freedoms, ones, ones).elastic
        if links is not None:
            chords = slice(6 * len(mesh), 8 * len(mesh))
            self.tangent.diagonal[chords, 0] += links[:, self.whole].ravel()
        self._weigh_rods(pulled[self.whole[self._rods]])

    def _weigh_rods(self, pulled: Bools) -> None:
        """A push either way tightens half of the rods, if they oppose one another.

        Those do whose stretch, when all are tightened, is less than when each is tightened alone.
        A lone rod gives nothing, unless it is pulled tight.
        """
        rods, self._taut = self._rods, np.zeros(len(self._rods), dtype=bool)
        self.tangent.diagonal[rods] /= 2
        self._assemble()
        if not len(rods):
            return
        _, first, rod = np.unique(self.mesh.member[rods], return_index=True, return_inverse=True)
        summed = matrix(np.ones(1), rod, np.arange(len(rods)), (len(first), len(rods)))
        stretch, force = summed @ self.freedoms.strains[rods], self.mesh.ea[rods[first]]
        together = (stretch @ self.factor.solve(stretch.T @ force[:, None]))[:, 0]
        batches = (stretch[start : start + 300] for start in range(0, len(first), 300))
        alone = force * np.concatenate([self.factor.flexibility(b).diagonal() for b in batches])
        matched = np.clip((1 - together / alone.clip(1e-300)) / _OPPOSED, 1e-6, 1.0)[rod]
        self._taut = pulled & (matched < 0.5)
        if (matched < 1).any():
            self.tangent.diagonal[rods, 0] *= np.where(self._taut, 2.0, matched)
            self._assemble()

    def _assemble(self) -> None:
        stiffness = assemble(self.freedoms.strains, self.tangent)
        diagonal, node = stiffness.diagonal(), self.freedoms.owner
        scale = np.ones(len(self.mesh.points) + 1)
        np.maximum.at(scale, node, diagonal)
        scale = np.where(node < 0, np.maximum(diagonal, 1.0), scale[node])
        self.__dict__.pop("factor", None)  # to make room for the next
        self.factor = Cholesky(
            (stiffness + sparse.diags_array(TRACE * scale)).tocsr(),
            dissect(self.mesh.points, self.mesh.nodes, node),
            least=0.1 * TRACE * scale,
            ties=100 * TRACE * scale,
        )

    def bows(self, rows: Ints) -> sparse.csr_array:
        """(rows, unknowns): how far the slope varies either way along each element.

        A row is a plane and an element, as in ``Freedoms.chords``.
        """
        mesh, strains, tangent = self.mesh, self.freedoms.strains, self.tangent
        slope = (mesh.length / (4 * mesh.ei)).ravel()[rows]  # per unit of the two end moments
        start, end = (
            sparse.diags_array(slope * (tangent.diagonal[at, 0] + tangent.coupling[rows, 0]))
            @ strains[at]
            for at in (2 * len(mesh) + rows, 4 * len(mesh) + rows)
        )
        return start + end

    def response(self, unknowns: Floats) -> tuple[Floats, Floats]:
        """For a push either way: the size of the end forces, as (5, elements, columns), and
        twice the strain energy of stretching and of major and minor bending, as (3, ...)."""
        count, rods = len(self.mesh), self._rods[~self._taut]
        deform = self.freedoms.strains[: 6 * count]
        strains = deform @ unknowns
        forces = self.tangent.forces(strains)
        (stretch, _), at_start, at_end = (strains * forces).reshape(3, 2, count, -1)
        energy = np.array([stretch, *(at_start + at_end)])
        sizes = np.abs(forces)
        if len(rods):  # what a slack rod cannot push, its match pulls, and the struts resist
            slackening = self.factor.solve(deform[rods].T @ sizes[rods])
            pulls = 2 * sizes[rods]
            sizes += np.abs(self.tangent.forces(deform @ slackening))
            sizes[rods] = pulls
        (axial, _), at_start, at_end = sizes.reshape(3, 2, count, -1)
        first, last = self._first[:-1], self._first[1:] - 1
        at_ends = np.array([axial[first], *at_start[:, first], *at_end[:, last]])
        return at_ends, np.add.reduceat(energy, first, axis=1)
