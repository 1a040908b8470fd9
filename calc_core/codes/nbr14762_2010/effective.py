"""The effective width method, NBR 14762:2010 9.2. Compression is positive here."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from calc_core.codes.nbr14762_2010.constants import NAME, E
from calc_core.codes.steel.geometry import Point
from calc_core.codes.steel.standard import Value, not_covered, require_at_most
from calc_core.model.section import Section, Shape

_Stress = Callable[[Point], Value]
_TINY = 1.0  # Pa


class Flat(NamedTuple):
    """The flat of a wall, measured from the section's (-y, -z) corner. Any free edge is its end."""

    start: Point
    end: Point

    @property
    def width(self) -> float:
        return abs(self.end[0] - self.start[0]) + abs(self.end[1] - self.start[1])


class _Loss(NamedTuple):
    """A strip of a flat that carries nothing."""

    flat: Flat
    begins: Value  # from the flat's start
    width: Value


class Walls(NamedTuple):
    web: Flat | None
    flanges: list[Flat]
    lips: list[Flat]  # one for each flange, or none


def walls(section: Section) -> Walls:
    """The flats, within the width-to-thickness limits of Table 4."""
    d, b, t, clause = section.depth, section.width, section.web, f"{NAME} 9.1.2"
    corner = t + section.radius
    if section.shape is Shape.ANGLE:
        require_at_most("b/t", (d - corner) / t, 60, clause)
        return Walls(
            None, [Flat((corner, t / 2), (b, t / 2)), Flat((t / 2, corner), (t / 2, d))], []
        )
    if section.shape not in (Shape.CHANNEL, Shape.LIPPED_CHANNEL, Shape.Z):
        raise not_covered(section, NAME)
    zed, lipped = section.shape is Shape.Z, section.lip > corner
    web = b - t / 2 if zed else t / 2
    flanges, lips = [], []
    for z, inward, sense in ((d - t / 2, -1, 1), (t / 2, 1, -1 if zed else 1)):
        back = web - sense * t / 2
        tip = back + sense * (b - corner if lipped else b)
        flanges.append(Flat((back + sense * corner, z), (tip, z)))
        y, face = back + sense * (b - t / 2), z - inward * t / 2
        lips.append(Flat((y, face + inward * corner), (y, face + inward * section.lip)))
    require_at_most("b/t", flanges[0].width / t, 60, clause)
    if lipped:
        require_at_most("D/b", section.lip / flanges[0].width, 0.8, f"{NAME} 9.2.3")
    return Walls(Flat((web, corner), (web, d - corner)), flanges, lips if lipped else [])


def effective_share(*, ratio: float, k: Value, stress: Value) -> Value:
    """bef / b, 9.2.2."""
    lambda_p = np.maximum(ratio / 0.95 * np.sqrt(np.maximum(stress, 0.0) / (k * E)), 0.673)
    share: Value = np.minimum((1 - 0.22 / lambda_p) / lambda_p, 1.0)
    return share


def _held_both_edges(flat: Flat, t: float, stress: _Stress) -> _Loss:
    """Table 5, under a stress that varies linearly."""
    first, last, b = stress(flat.start), stress(flat.end), flat.width
    peak = np.maximum(np.maximum(first, last), _TINY)
    psi = np.clip(np.minimum(first, last) / peak, -100.0, 1.0)
    k = 4 + 2 * (1 - psi) + 2 * (1 - psi) ** 3
    b_ef = b * effective_share(ratio=b / t, k=k, stress=peak)
    near = b_ef / (3 - psi)
    far = np.where(psi <= -0.236, b_ef / 2, b_ef - near)
    lost = np.maximum(b / (1 - np.minimum(psi, 0.0)) - near - far, 0.0) * (b_ef < b)
    return _Loss(flat, np.where(first >= last, near, b - near - lost), lost)


def _outstand(flat: Flat, t: float, stress: _Stress, kept: Value = 1.0) -> _Loss:
    """Table 6, under a stress that varies linearly."""
    root, tip = stress(flat.start), stress(flat.end)
    peak = np.maximum(np.maximum(root, tip), _TINY)
    psi = np.clip(np.minimum(root, tip) / peak, -1.0, 1.0)
    root_first = np.where(psi < 0, 1.7 - 5 * psi + 17.1 * psi**2, 0.578 / (np.abs(psi) + 0.34))
    k = np.where(root > tip, root_first, 0.57 - 0.21 * psi + 0.07 * psi**2)
    share = effective_share(ratio=flat.width / t, k=k, stress=peak)
    compressed = flat.width * peak / (peak - np.minimum(np.minimum(root, tip), 0.0))
    lost = compressed * (1 - share * kept)
    return _Loss(flat, np.where(tip > 0, flat.width, compressed) - lost, lost)


def _lipped(flange: Flat, lip: Flat, section: Section, stress: _Stress) -> Iterator[_Loss]:
    """A flange with a simple edge stiffener, 9.2.3."""
    b, t = flange.width, section.web
    peak = np.maximum(np.maximum(stress(flange.start), stress(flange.end)), _TINY)
    lambda_p0 = b / t / (0.623 * np.sqrt(E / peak))
    needed = t**4 * np.minimum(399 * (0.487 * lambda_p0 - 0.328) ** 3, 56 * lambda_p0 + 5)
    provided = t * lip.width**3 / 12
    stiffened = stress(flange.end) > 0  # otherwise the stretched edge holds the flange
    adequacy = np.where(stiffened, provided / np.maximum(needed, provided), 1.0)
    n = np.maximum(0.582 - 0.122 * lambda_p0, 1 / 3)
    k = min(4.82 - 5 * section.lip / b, 3.57) * adequacy**n + 0.43
    b_ef = b * np.where(lambda_p0 > 0.673, effective_share(ratio=b / t, k=k, stress=peak), 1.0)
    plain = _held_both_edges(flange, t, stress)
    yield _Loss(
        flange,
        np.where(stiffened, b_ef * (1 - adequacy / 2), plain.begins),
        np.where(stiffened, b - b_ef, plain.width),
    )
    yield _outstand(lip, t, stress, adequacy)


def _losses(section: Section, stress: _Stress) -> Iterator[_Loss]:
    web, flanges, lips = walls(section)
    if web:
        yield _held_both_edges(web, section.web, stress)
    if lips:
        for flange, lip in zip(flanges, lips, strict=True):
            yield from _lipped(flange, lip, section, stress)
    else:
        yield from (_outstand(flange, section.web, stress) for flange in flanges)


def effective_area(section: Section, stress: Value) -> Value:
    """Aef under a uniform stress."""
    web, _, lips = walls(section)
    if web:
        require_at_most("h/t", web.width / section.web, 500 if lips else 90, f"{NAME} 9.1.2")
    return section.area - section.web * sum(
        loss.width for loss in _losses(section, lambda _: stress)
    )


def effective_modulus(section: Section, stress: Value, *, axis: int, sense: int) -> Value:
    """Wef with this stress at the extreme fibre.

    The stress varies along y (``axis`` 0) or z (1), and compresses the side of sign ``sense``.
    """
    t, centroid = section.web, section.centroid[axis]
    across = 2 * section.width - t if section.shape is Shape.Z else section.width
    size, gross = (section.depth, section.i_major) if axis else (across, section.i_minor)
    neutral: Value = centroid
    edge: Value = size  # plain toes that buckle leave the extreme fibre to what remains of them
    bare_toes = section.shape is Shape.CHANNEL and (axis, sense) == (0, 1)
    for _ in range(6):
        slope = sense * stress / np.maximum(neutral, size - neutral)

        def field(point: Point, slope: Value = slope, neutral: Value = neutral) -> Value:
            return slope * (point[axis] - neutral)

        area: Value = section.area
        first: Value = 0.0
        second: Value = gross
        for flat, begins, width in _losses(section, field):
            run = (flat.end[axis] - flat.start[axis]) / flat.width
            arm = flat.start[axis] + run * (begins + width / 2) - centroid
            area, first = area - t * width, first - t * width * arm
            second = second - t * width * (arm**2 + (run * width) ** 2 / 12)
            edge = size - width if bare_toes else size
        neutral = centroid + first / area
    modulus: Value = (second - first**2 / area) / np.maximum(neutral, edge - neutral)
    return modulus
