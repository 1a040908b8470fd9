"""The assembled elastic stiffness and its factorisation, with every mechanism tied down."""

from functools import cached_property

import numpy as np
from scipy import sparse

from calc_core.analysis.cholesky import Cholesky, is_positive_definite
from calc_core.analysis.elements import Tangent
from calc_core.analysis.freedoms import Freedoms
from calc_core.analysis.mesh import Mesh
from calc_core.analysis.ordering import dissect
from calc_core.analysis.slackening import MOST_RODS, Slackening
from calc_core.arrays import Bools, Floats, Ints

# Pivots as shares of the stiffness at their node. Between these two, rounding may pass for
# stiffness, so the strain energy of the movement decides.
_SINGULAR, _DOUBTFUL = 1e-12, 1e-8
_LARGE = 6000  # unknowns: the factor of so many is worth trying in single precision
# What single precision may cost the softest mode: in a factor that guides iterations, and in one
# that proves stability. The proof first gives up a few roundings' worth of stiffness.
_GUIDES, _PROVES, _ROUNDINGS = 2e-2, 3e-3, 4
_SINGLE = float(np.finfo(np.float32).eps)


class Stiffness:
    """``ties`` are springs on the unknowns that nothing else holds: one for each mechanism.

    Unless it must be ``exact``, a large and firm frame is factorised in single precision, which
    halves the time and the memory. Its solutions are then good to 1%, and iterations refine them.
    """

    def __init__(
        self, mesh: Mesh, freedoms: Freedoms, elastic: Tangent, *, exact: bool = False
    ) -> None:
        self._strains, self._elastic = freedoms.strains, elastic
        self._rods, self._rounding = np.flatnonzero(mesh.tension_only), np.inf
        self._gather = freedoms.strains.T.tocsr()
        self._ordering = dissect(mesh.points, mesh.nodes, freedoms.owner)
        self.matrix = assemble(self._strains, elastic)
        self.tied: Ints = np.zeros(0, dtype=np.intp)
        self.ties: Floats = np.zeros(0)
        scale = _scale(freedoms, elastic)
        if not (exact or len(self._rods)) and len(scale) > _LARGE:
            self._rounding = self._factorise_in_single_precision(scale)
        if not self._rounding < _GUIDES:
            self.release()
            self._factorise(scale)

    def _factorise_in_single_precision(self, scale: Floats) -> float:
        """Returns the share of the softest mode's stiffness that rounding could change.

        That is without bound for a mechanism, even if rounding has hidden its pivot.
        """
        single = self.matrix.astype(np.float32)
        try:
            self._factor = Cholesky(single, self._ordering, least=_SINGLE * scale, ties=None)
        except np.linalg.LinAlgError:
            return np.inf
        shape, diagonal = self.any_shape(0), self.matrix.diagonal()[:, None]
        for _ in range(2):
            shape = self.solve(diagonal * shape / np.abs(shape).max())
        energy = float((shape * (self.matrix @ shape)).sum())
        return _SINGLE * float((diagonal * shape**2).sum()) / energy if energy > 0 else np.inf

    def _factorise(self, scale: Floats) -> None:
        least = _DOUBTFUL * scale
        while True:
            self._factor = Cholesky(self.matrix, self._ordering, least=least, ties=scale)
            self.tied = np.array(sorted(self._factor.tied), dtype=np.intp)
            self.ties = scale[self.tied]
            sound = self._merely_soft(least, scale)
            if not sound:
                break
            least[sound] = _SINGULAR * scale[sound]
            del self._factor

    def solve(self, loads: Floats) -> Floats:
        """The unknowns under each column of loads."""
        return self._factor.solve(loads)

    def any_shape(self, seed: int) -> Floats:
        """(unknowns, 1): the movement under random loads, in which the softest modes prevail."""
        noise = np.random.default_rng(seed).standard_normal((self.matrix.shape[0], 1))
        shape = self.solve(noise * np.sqrt(self.matrix.diagonal())[:, None])
        return shape / max(float(np.abs(shape).max(initial=0.0)), 1e-300)

    def relieved(self, moved: Floats, slack: Bools) -> Floats:
        """Nearly what a solution would be without the slack ones of the (rods, columns)."""
        if not slack.any() or len(slack) > MOST_RODS:
            return moved
        return self._slackening.relieved(moved, slack)

    @cached_property
    def _slackening(self) -> Slackening:
        roots = np.sqrt(self._elastic.diagonal[self._rods])
        return Slackening(sparse.csr_array(self._strains[self._rods] * roots), self._factor)

    def release(self) -> None:
        """Give back the factor's memory, once there is nothing more to solve."""
        self.__dict__.pop("_factor", None)
        self.__dict__.pop("_slackening", None)

    def tie_forces(self, unknowns: Floats) -> Floats:
        """(ties, columns): the load that went into each tie, because nothing real carries it."""
        return self.ties[:, None] * unknowns[self.tied]

    def free_movement(self, ties: Ints, amounts: Floats) -> Floats:
        """The movements without strain in which these ties give by these (ties, columns)."""
        loads = np.zeros((self.matrix.shape[0], amounts.shape[1]))
        loads[self.tied[ties]] = self.ties[ties, None] * amounts
        return self.solve(loads)

    def resisting(self, forces: Floats, unknowns: Floats) -> Floats:
        """The loads that these element forces, and the ties at these unknowns, balance."""
        loads: Floats = self._gather @ forces
        loads[self.tied] += self.tie_forces(unknowns)
        return loads

    def is_stable(self, tangent: Tangent) -> bool:
        """Whether a tangent of one combination is positive definite."""
        ties = sparse.csr_array((self.ties, (self.tied, self.tied)), shape=self.matrix.shape)
        matrix = assemble(self._strains, tangent) + ties
        if _ROUNDINGS * self._rounding < _PROVES:
            allowance = sparse.diags_array(_ROUNDINGS * _SINGLE * self.matrix.diagonal())
            if is_positive_definite((matrix - allowance).astype(np.float32), self._ordering):
                return True
        return is_positive_definite(matrix, self._ordering)

    def _merely_soft(self, least: Floats, scale: Floats) -> list[int]:
        """The tied unknowns that do have stiffness of their own."""
        pivots = np.array([self._factor.tied[unknown] for unknown in self.tied.tolist()])
        floor = _SINGULAR * self.ties
        doubtful = np.flatnonzero((pivots > floor) & (least[self.tied] > floor))
        sound: list[int] = []
        for start in range(0, len(doubtful), 32):
            ties = doubtful[start : start + 32]
            strains = self._strains @ self.free_movement(ties, np.eye(len(ties)))
            energy = np.einsum("rc,rc->c", strains, self._elastic.forces(strains))
            sound += self.tied[ties[energy > 0.1 * pivots[ties]]].tolist()
        return sound


def assemble(strains: sparse.csr_array, tangent: Tangent) -> sparse.csr_array:
    """The stiffness matrix of a tangent of one combination."""
    size, rows = len(tangent.coupling), len(tangent.diagonal)
    if not size:
        return sparse.csr_array((0, 0))
    beside = np.zeros(rows - size)
    beside[size : 2 * size] = tangent.coupling[:, 0]
    middle = sparse.diags_array(
        [beside, tangent.diagonal[:, 0], beside], offsets=[-size, 0, size], format="csr"
    )
    return strains.T.tocsr() @ (middle @ strains)


def _scale(freedoms: Freedoms, elastic: Tangent) -> Floats:
    """For each unknown, the stiffness that its pivot is measured against."""
    members = len(elastic.diagonal) - len(freedoms.springs)
    diagonal = freedoms.full_strains[:members].power(2).T @ elastic.diagonal[:members, 0]
    owner, kind = freedoms.full_owner, freedoms.turning.astype(np.intp)
    greatest = np.ones((owner.max(initial=0) + 1, 2))
    np.maximum.at(greatest, (owner, kind), diagonal)
    greatest[:, 1] = np.maximum(greatest[:, 1], 1e-6 * greatest[:, 0])
    scale: Floats = freedoms.expand.power(2).T @ greatest[owner, kind]
    return scale
