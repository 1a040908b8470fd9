"""Which parts of the decks have nothing above them, and whether those are roof or balcony."""

import shapely

from calc_core.framing.decks import Cover, Deck
from calc_core.geometry.frame import Frame
from calc_core.geometry.panels import PLAN, shape_of
from calc_core.geometry.shapes import Shape, polygons
from calc_core.model.structure import Exposed

_WIDEST_BALCONY = 3.05  # m
_LOWEST_STOREY = 1.5  # m
_BESIDE = 2.0  # m in plan, within which a higher deck belongs to the same building


def mark_roofs(frame: Frame, decks: list[Deck]) -> None:
    """Set the ``roof`` of each deck. They come from the highest down."""
    above = shapely.Polygon()
    for deck in decks:
        deck.roof = _wide(deck.shape.difference(above))
        if not deck.roof.is_empty and deck.cover is not Cover.FRAMING:
            _take_out_floors(frame, deck, decks)
        if not deck.panels or not frame.structure.panels[deck.panels[0]].stair:
            outlines = shapely.polygons(shapely.get_exterior_ring(polygons(deck.shape)))
            above = shapely.union_all([above, *outlines])


def _wide(shape: Shape) -> Shape:
    return shapely.union_all([part for part in polygons(shape) if not part.buffer(-0.3).is_empty])


def _take_out_floors(frame: Frame, deck: Deck, decks: list[Deck]) -> None:
    """Stairs are floor, and so is a narrow slab beside a higher part, unless it is stated."""
    slabs = [frame.structure.panels[index] for index in deck.panels]
    uses = [slab.exposed or (Exposed.FLOOR if slab.stair else None) for slab in slabs]
    shapes = [shape_of(slab, PLAN) for slab in slabs]
    if not slabs:
        uses, shapes = [frame.structure.bays.exposed], [deck.shape]

    def used_as(wanted: Exposed | None) -> Shape:
        others = [shape for shape, use in zip(shapes, uses, strict=True) if use is not wanted]
        return deck.shape.difference(shapely.union_all(others))

    if Exposed.FLOOR in uses:
        deck.roof = _wide(deck.roof.difference(used_as(Exposed.FLOOR)))
    if None not in uses or not deck.is_level or not _is_overlooked(deck, decks):
        return
    unsaid = _wide(deck.roof.intersection(used_as(None)))
    if unsaid.is_empty:
        return
    balcony = bool(slabs) and unsaid.buffer(-_WIDEST_BALCONY / 2).is_empty
    deck.exposed_guess, deck.exposed = Exposed.FLOOR if balcony else Exposed.ROOF, unsaid
    if balcony:
        deck.roof = _wide(deck.roof.difference(unsaid))


def _is_overlooked(deck: Deck, decks: list[Deck]) -> bool:
    storey_up = deck.elevation + _LOWEST_STOREY
    return any(
        other.elevation > storey_up and shapely.dwithin(other.shape, deck.shape, _BESIDE)
        for other in decks
    )
