"""A flight with no stringers spans from its foot to its head, onto the floors there."""

import numpy as np
import shapely

from calc_core.arrays import Floats
from calc_core.framing.decks import FLOOR_DEPTH, GROUND, Bearings, Cover, Deck, Way, slope_of
from calc_core.geometry.frame import Frame

_ALONG = 0.87  # cosine within which a member runs up the flight
_AT_THE_END = 0.5  # m


def rest_flights(frame: Frame, decks: list[Deck]) -> None:
    """Give each such flight a bearing at either end that no beam serves."""
    landings = [deck for deck in decks if deck.is_level]
    for deck in decks:
        stair = all(frame.structure.panels[index].stair for index in deck.panels)
        if deck.cover is not Cover.SLAB or deck.is_level or not stair:
            continue
        rise = deck.plane[:2] / np.linalg.norm(deck.plane[:2])
        run = np.diff(deck.bearings.plan, axis=1)[:, 0]
        if (np.abs(run @ rise) > _ALONG * np.linalg.norm(run, axis=1)).any():
            continue
        deck.way = Way.along(rise)
        deck.ways = dict.fromkeys(deck.ways, deck.way)
        axes = np.array([rise, [-rise[1], rise[0]]])
        corners = shapely.get_coordinates(deck.shape) @ axes.T
        (foot, left), (head, right) = corners.min(axis=0), corners.max(axis=0)
        for at in (foot, head):
            _rest_end(frame, deck, np.array([[at, left], [at, right]]) @ axes, landings)


def _rest_end(frame: Frame, deck: Deck, edge: Floats, landings: list[Deck]) -> None:
    middle, own = edge.mean(axis=0), deck.bearings
    if shapely.dwithin(shapely.linestrings(own.plan), shapely.Point(middle), _AT_THE_END).any():
        return
    z = float(deck.height(middle))
    floors = [
        landing
        for landing in landings
        if abs(landing.height(middle) - z) < FLOOR_DEPTH
        and shapely.intersects_xy(landing.domain, *middle)
    ]
    if floors:
        deck.rests_on[len(own.span)] = floors[0]
    elif z > frame.ground + FLOOR_DEPTH:
        return
    deck.bearings = Bearings(
        plan=np.r_[own.plan, edge[None]],
        span=np.r_[own.span, GROUND],
        t=np.r_[own.t, np.zeros((1, 2))],
        slope=np.r_[own.slope, slope_of(deck.plane[None, :2])],
    )
