"""The bimoments and uniform torques of open sections, between the points that hold their twist."""

from itertools import pairwise

import numpy as np

from calc_core.analysis.solution import SHEAR_MAJOR, TORQUE, Diagrams
from calc_core.arrays import Bools, Floats, Ints
from calc_core.checks.sampling import Sampler
from calc_core.checks.steel.members.lines import along_lines, starts_of
from calc_core.checks.steel.members.pieces import Pieces
from calc_core.codes.steel.geometry import SOLID, TUBES, torsional_modulus
from calc_core.codes.steel.warping import split_torque, warping_of, web_from_shear_centre
from calc_core.model.section import Section, Shape

_SLIGHT = 2e6  # Pa: a torque that cannot cause this stress is not followed
_Twists = dict[int, Floats]  # by piece: (torque, bimoment, uniform torque) at each of its rows


def _constants(section: Section | None) -> tuple[float, float, float, float]:
    """a; the stress for a unit of uniform torque, and of bimoment; and the web's arm."""
    if section is None or section.shape in (*TUBES, *SOLID, Shape.OTHER) or not section.j:
        return 0.0, 0.0, 0.0, 0.0
    warping = warping_of(section)
    per_bimoment = warping.w_n / section.cw if warping.a else 0.0
    return warping.a, 1 / torsional_modulus(section), per_bimoment, web_from_shear_centre(section)


class Twisting:
    def __init__(self, pieces: Pieces, sampler: Sampler, forces: Diagrams) -> None:
        self._pieces, self._sampler = pieces, sampler
        known = {key: _constants(s) for key, s in {id(s): s for s in pieces.sections}.items()}
        self._a, per_torque, per_bimoment, arm = np.array([known[id(s)] for s in pieces.sections]).T
        self._first = starts_of(pieces.bays[2])
        length = pieces.bays[2, 1] - pieces.bays[2, 0]
        self._per_torque = np.maximum(per_torque, per_bimoment * np.minimum(self._a, length))
        greatest = np.zeros((2, forces.first[-1]))
        for combination in forces.forces:
            np.maximum(greatest, np.abs(combination.T[[TORQUE, SHEAR_MAJOR]]), out=greatest)
        by_member = np.maximum.reduceat(greatest, forces.first[:-1], axis=1)
        self._torque, self._shear = by_member[:, pieces.member]
        # A slab or sheeting on a flange takes that twist, and stated braces share it out.
        free = (pieces.unbraced.min(axis=0) > 0) * np.minimum(
            pieces.effective[2] / np.maximum(length, 1e-6), 1.0
        )
        self.arm: Floats = arm * free

    def of(self, on_the_web: Bools) -> _Twists:
        """With the loads on these pieces in the plane of the web, and not at the shear centre."""
        pieces, arm = self._pieces, self.arm * on_the_web
        bound = (self._torque + 2 * arm * self._shear) * self._per_torque
        twisted = np.fmax.reduceat(bound, self._first[:-1]) > _SLIGHT
        chosen = np.flatnonzero(np.repeat(twisted, np.diff(self._first)))
        if not len(chosen):
            return {}
        along = along_lines(self._sampler, pieces, chosen)
        eccentric = along.own_shear * np.repeat(arm[chosen], np.diff(along.first))
        found = np.zeros((3, *along.s.shape))
        for low, high in pairwise(starts_of(pieces.bays[2][:, chosen]).tolist()):
            rows, bay = slice(along.first[low], along.first[high]), chosen[low:high]
            s, added = along.s[:, rows], eccentric[:, rows]
            held_ends = pieces.held_ends[2, bay[0]]
            if held_ends != 1:  # its ends take that torque so that they do not twist apart
                mean = np.trapezoid(added, s) / np.maximum(s[:, -1] - s[:, 0], 1e-6)
                added = added - np.reshape(mean, (-1, 1))
            torque = along.torque[:, rows] + added
            fixed = self._built_in(bay, along.moment[:, rows]) if held_ends == 1 else (False, False)
            found[:, :, rows] = torque, *split_torque(s, torque, self._a[bay].max(), fixed=fixed)
        found = found[..., along.own_order]
        return {
            piece: found[..., a:b]
            for piece, (a, b) in zip(chosen.tolist(), pairwise(along.first), strict=True)
        }

    def _built_in(self, bay: Ints, moment: Floats) -> tuple[bool, bool]:
        """The root of a cantilever that is a line by itself holds its flanges from warping."""
        pieces = self._pieces
        whole_line = len(bay) == np.count_nonzero(pieces.line == pieces.line[bay[0]])
        if not whole_line or pieces.held_ends[0, bay[0]] != 1:
            return False, False
        at_start = bool(np.abs(moment[:, 0]).max() >= np.abs(moment[:, -1]).max())
        return at_start, not at_start


def gathered(twists: _Twists, own: Ints, first: Ints, combinations: int) -> Floats | None:
    """(3, combinations, rows) of these pieces, whose first rows are given, if any is twisted."""
    twisted = [(k, twists[piece]) for k, piece in enumerate(own.tolist()) if piece in twists]
    if not twisted:
        return None
    rows = np.zeros((3, combinations, first[-1]))
    for k, values in twisted:
        rows[..., first[k] : first[k + 1]] = values
    return rows
