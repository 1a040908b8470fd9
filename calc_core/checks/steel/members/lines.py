"""Forces along pieces in the order and the axes of their lines."""

from typing import NamedTuple

import numpy as np

from calc_core.analysis.solution import MOMENT_MAJOR, SHEAR_MAJOR, TORQUE
from calc_core.arrays import Floats, Ints
from calc_core.checks.sampling import Sampler
from calc_core.checks.steel.members.pieces import Pieces
from calc_core.ragged import spread


class Along(NamedTuple):
    """Rows of some pieces, by rising distance on the long axis. Arrays are (combinations, rows)."""

    first: Ints  # (pieces + 1,): each piece's first row
    own_order: Ints  # (rows,): these rows, with each piece's in its member's own direction
    s: Floats
    shear: Floats  # it rises by each load that acts from the line's top towards its bottom
    moment: Floats  # positive stretches the line's top
    torque: Floats
    own_shear: Floats  # Vz in the member's axes


def along_lines(sampler: Sampler, pieces: Pieces, chosen: Ints) -> Along:
    columns = [SHEAR_MAJOR, MOMENT_MAJOR, TORQUE]
    first, x, forces = sampler.over(pieces.member[chosen], pieces.local[:, chosen], columns)
    place = spread(np.diff(first))[0]
    piece, rows = chosen[place], np.arange(first[-1])
    backwards = pieces.reversed[piece]
    order = np.where(backwards, first[place] + first[place + 1] - 1 - rows, rows)
    if backwards.any():
        x, forces = x.take(order, axis=1), forces.take(order, axis=2)
    shear, moment, torque = forces if np.isfinite(forces.sum()) else np.nan_to_num(forces)
    into = np.where(backwards, pieces.local[1, piece] - x, x - pieces.local[0, piece])
    upright = np.where(pieces.upside_down[piece], -1.0, 1.0)
    turned = upright * np.where(backwards, -1.0, 1.0)
    s = pieces.along[0, piece] + into
    return Along(first, order, s, shear * turned, moment * upright, torque, shear)


def starts_of(bays: Floats) -> Ints:
    """The first of each run of pieces that share a bay, from (2, pieces), and then their count."""
    changes = np.flatnonzero((np.diff(bays, axis=1) != 0).any(axis=0)) + 1
    return np.concatenate([[0], changes, [bays.shape[1]]])
