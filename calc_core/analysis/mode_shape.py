"""A buckling mode as a shape to draw. No check rests on it."""

import numpy as np

from calc_core.analysis.mesh import Mesh
from calc_core.arrays import Bools, Floats

_PLACES = np.linspace(0.0, 1.0, 7)


def mode_shape(mesh: Mesh, ends: Floats, drivers: Bools) -> Floats:
    """Rows of member, distance along it, and movement in world axes, the greatest being 1.

    ``ends`` is (2, 6, elements), along ``Mesh.directions``, and each element is a cubic between
    them. If they are all zero, the drivers buckle between their ends: each is drawn as half a
    wave in its weaker plane.
    """
    t = _PLACES[:, None, None]
    shifts = (1 - t) * ends[0, :3] + t * ends[1, :3]  # (places, 3, elements)
    chord = (ends[1, 1:3] - ends[0, 1:3]) / mesh.length
    held = mesh.springs[:, :, 4:6].transpose(1, 2, 0) > 0  # (ends, planes, elements)
    slopes = (ends[:, 4:6] - chord) * held
    start, end = np.where(held, slopes, -slopes[::-1] / 2)  # a hinge has no curvature
    shifts[:, 1:] += mesh.length * t * (1 - t) * ((1 - t) * start - t * end)
    if not ends.any():
        weaker = np.arange(2)[:, None] == mesh.ei.argmin(axis=0)
        shifts[:, 1:] = np.sin(np.pi * t) * (weaker & drivers)
    moves = np.einsum("pie,eij->epj", shifts, mesh.directions[:, :3]).reshape(-1, 3)
    moves /= np.linalg.norm(moves, axis=1).max(initial=1e-300)
    along = mesh.start[:, None] + mesh.span[:, None] * _PLACES
    return np.column_stack([mesh.member.repeat(len(_PLACES)), along.ravel(), moves])
