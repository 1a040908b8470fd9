"""Where the weight of a body that is neither member nor slab reaches the frame."""

import numpy as np
import shapely
from scipy.spatial import KDTree

from calc_core.arrays import Floats, Ints
from calc_core.framing.decks import Deck
from calc_core.geometry.frame import Frame
from calc_core.model.structure import Weight

_TOUCHING = 0.105  # m
_STEP = 0.05  # m between the points at which a member is tried
_LUMPS = (np.arange(12) + 0.5) / 6 - 1  # along each side of a body, from its middle
_SEATED = 0.3  # m from a slab's middle plane to what stands on it


def lumps(weight: Weight) -> Floats:
    """Points of equal weight, spread over the body in plan, at the height of its underside."""
    sides = np.array(weight.half_sides)
    first, second = sides[np.argsort(-np.linalg.norm(sides[:, :2], axis=1))[:2]]
    points = weight.centre + _LUMPS[:, None, None] * first + _LUMPS[1::3, None] * second
    points[..., 2] = weight.centre[2] - np.abs(sides[:, 2]).sum()
    return np.asarray(points.reshape(-1, 3))


def touched(frame: Frame, weight: Weight, points: Floats, decks: list[Deck]) -> tuple[Ints, Floats]:
    """For each point, the nearest place where the body touches a span. None if it is on a slab."""
    middle, nothing = points.mean(axis=0), (np.zeros(0, int), np.zeros(0))
    for deck in decks:
        seated = deck.panels and abs(deck.height(middle[:2]) - middle[2]) < _SEATED
        if seated and shapely.intersects_xy(deck.shape, *middle[:2]):
            return nothing
    sides = np.array(weight.half_sides)
    size = np.maximum(frame.depth, frame.width)[frame.member] / 2 + _TOUCHING
    reach, offset = np.abs(sides).sum(axis=0) + size[:, None], frame.points - weight.centre
    near = (offset.min(axis=1) < reach) & (offset.max(axis=1) > -reach)
    spans = np.flatnonzero(near.all(axis=1) & ~frame.strip)
    if not len(spans) or middle[2] < frame.ground + _TOUCHING:
        return nothing
    t = np.linspace(0, 1, int(np.diff(frame.at[spans]).max() / _STEP) + 2)
    span, t = np.repeat(spans, len(t)), np.tile(t, len(spans))
    places, half = frame.on_span(span, t), np.maximum(np.linalg.norm(sides, axis=1), 1e-9)
    local = np.abs((places - weight.centre) @ sides.T) / half
    gap = np.linalg.norm(np.maximum(local - half, 0), axis=1)
    if not (close := gap < size[span]).any():
        return nothing
    least = np.full(len(frame.member), np.inf)
    np.minimum.at(least, span, gap)
    close &= gap < least[span] + 1e-3
    nearest = KDTree(places[close]).query(points)[1]
    return span[close][nearest], t[close][nearest]


def gathered(span: Ints, t: Floats, force: Floats) -> tuple[Ints, Floats, Floats]:
    """The forces that act at one place, as one."""
    places, which = np.unique(np.c_[span, t], axis=0, return_inverse=True)
    totals = np.zeros((len(places), 3))
    np.add.at(totals, which, force)
    return places[:, 0].astype(int), places[:, 1], totals
