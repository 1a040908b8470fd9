"""Forces and deflections along elements, as polynomials and sine waves."""

from dataclasses import dataclass

import numpy as np

from calc_core.analysis.elements import Elements
from calc_core.analysis.segments import Segments
from calc_core.analysis.shapes import powers
from calc_core.analysis.statics import Statics, each
from calc_core.arrays import Floats


@dataclass(frozen=True, slots=True)
class Curves:
    """Polynomials (segments, terms, combinations) and sine waves (elements, waves, combinations).

    In order: N, Vy, Vz, T, My, Mz, then the displacements along x, y and z.
    """

    elements: slice  # those that it covers
    polynomials: list[Floats]
    waves: list[Floats | None]


def curves(
    elements: Elements,
    segments: Segments,
    statics: Statics,
    some: slice,
    *,
    forces: Floats,
    ends: Floats,
    bows: tuple[Floats, Floats] | None,
) -> Curves:
    """Of some elements: from all the ``forces``, the movements of all the ``ends`` (2, 6, elements,
    combinations), and their own ``Elements.bows``.
    """
    mesh, own = elements.mesh, segments.of(some)
    element, before, total = (
        segments.element[own],
        segments.before[own, own],
        segments.total[some, own],
    )
    basic = forces[: 8 * len(mesh)].reshape(4, 2, len(mesh), -1).take(element, axis=2)
    (pull, torque), at_start, at_end, leaning = basic
    start, h = segments.start[own, None], segments.width[own, None]
    length = mesh.length[element, None]
    moment = statics.moment[:, own].copy()
    moment[:, :, 0] += at_start + (at_end - at_start) * start
    moment[:, :, 1] += at_end - at_start
    shear = moment[:, :, 1:] * (-np.arange(1.0, 4.0)[:, None] / length[:, :, None])
    shear[:, :, 0] += leaning / length
    axial = statics.axial[own].copy()
    axial[:, 0] += pull

    flexible = mesh.length[element] * segments.flexible[own]
    bending, shearing = (f[:, element] * flexible for f in (elements.bending, elements.shearing))
    spans, slopes = powers(segments.width[own], 6)
    sag = np.zeros((2, len(element), 6, forces.shape[1]))
    sag[:, :, 2:] = moment * (bending[:, :, None] / [2, 6, 12, 20])[..., None]
    if before.nnz:
        sag[:, :, 1] = each(before, (slopes[:, None] @ sag)[:, :, 0])
    sag[:, :, 1:4] -= moment[:, :, 1:] * shearing[:, :, None, None]
    rises = (spans[:, None] @ sag)[:, :, 0]
    first, last = ends[:, :3].take(element, axis=2)
    chord = last[1:] - first[1:] - each(total, rises).take(element - some.start, axis=1)
    sag[:, :, 0] = each(before, rises + chord * h) + first[1:]
    sag[:, :, 1] += chord
    stretch = last[0] - first[0]
    along = np.stack([first[0] + stretch * start, stretch], axis=1)

    waves: list[Floats | None] = [None] * 9
    if bows is not None:
        (major, minor), (along_z, along_y) = bows
        waves[4:] = [-major, minor, None, along_y, along_z]
    twist = (statics.torque[own] + torque)[:, None]
    inner = [axial, shear[1], shear[0], twist, -moment[0], moment[1]]
    for polynomial in inner[1:]:
        polynomial[mesh.tension_only[element]] = 0.0
    return Curves(some, [*inner, along, sag[1], sag[0]], waves)
