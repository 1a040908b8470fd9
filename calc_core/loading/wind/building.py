"""The wind on one building: which of NBR 6123's methods each part takes, and the loads of each.

A hall, and any building with girts, takes it on its walls, by zones. Any other takes a drag on its
floors. A light roof takes it by zones in either case.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from calc_core.arrays import Floats
from calc_core.codes.nbr6123 import canopies, drag
from calc_core.codes.nbr6123.walls import Walls, walls
from calc_core.framing.decks import Cover, Deck
from calc_core.loading.stated import Wind
from calc_core.loading.tally import Tally
from calc_core.loading.wind import coefficients, zones
from calc_core.loading.wind.body import Body, is_rectangle, is_wide
from calc_core.loading.wind.envelope import Envelope, find_envelope
from calc_core.loading.wind.missing import LIGHT_ROOF, is_sheeted
from calc_core.loading.wind.openings import Inside, inside
from calc_core.loading.wind.patches import Patches
from calc_core.loading.wind.plan import HEADINGS, Heading, cuts
from calc_core.loading.wind.roof_form import Kind
from calc_core.loading.wind.roof_patches import roof_patches, with_slopes_of
from calc_core.loading.wind.site import CLADDING, Site
from calc_core.loading.wind.storeys import Gust, push_floor
from calc_core.loading.wind.voids import Void, find_voids
from calc_core.model.member import Role

UNCHARTED_DRAG, BARE_DRAG = 1.4, 2.0
_FACTORED_LIFT = 1.4  # of q: the load factor on a net coefficient of 1


class Surface(NamedTuple):
    patches: Patches
    net: coefficients.Coefficients
    heights: Floats  # the elevation at which each patch takes its q


@dataclass(frozen=True)
class Building:
    body: Body
    wind: Wind
    site: Site
    roof_dead: float | None  # what the settings put on its roof, if they give a roof's loads

    @cached_property
    def _liftable(self) -> float:
        """The weight per area under which a roof counts as light."""
        q = float(self.site.at(np.array(self.body.ground + self.body.height), CLADDING))
        return max(LIGHT_ROOF, _FACTORED_LIFT * q)

    @cached_property
    def envelope(self) -> Envelope | None:
        """None where nothing could take the wind by zones."""
        body, frame = self.body, self.body.frame
        rails = np.isin(frame.ends[frame.has_role(Role.PURLIN), 0], body.nodes).any()
        exposed = (deck for deck in body.decks if deck.cover is Cover.BAYS or deck.roof.area)
        bare = any(self._is_light(deck) is not False for deck in exposed)
        found = find_envelope(body) if self.wind.v0 and (body.is_hall or rails or bare) else None
        return found and replace(found, severest=self.wind.shape == "severest")

    @cached_property
    def walls(self) -> dict[Heading, Patches]:
        envelope, wind = self.envelope, self.wind
        if envelope is None or wind.open or wind.width or self.body.has_bearing_walls:
            return {}
        if not (self.body.is_hall or any(len(wall.girts) for wall in envelope.walls)):
            return {}
        found = {}
        for wall in envelope.walls if all(wall.columns for wall in envelope.walls) else ():
            facing = wall.facing
            laid = [zone for h in HEADINGS for zone in zones.wall_zones(envelope, facing, h)]
            laid += [zone for h in HEADINGS for zone in zones.wall_strips(envelope, facing, h)]
            top = partial(envelope.wall_top, facing)
            found[facing] = wall.patches(top, cuts(laid, facing.across))
        return found

    @cached_property
    def voids(self) -> list[Void]:
        """Where neither a floor nor a girt shows what the facade spans to."""
        girts = any(wall.on_rail.any() for wall in self.walls.values())
        return [] if girts or self.wind.open else find_voids(self.body)

    @property
    def clad_voids(self) -> list[Void]:
        """Those whose columns take the facade's wind, which in a hall they have already."""
        return self.voids if self.wind.facade == "columns" and not self.body.is_hall else []

    def _wall_table(self, heading: Heading) -> Walls:
        l1, l2, h = self.proportions(heading).values()
        return walls(a=max(l1, l2), b=min(l1, l2), h=h, along=l2 > l1)

    @cached_property
    def roof(self) -> Patches:
        """The light roofs and canopies."""
        envelope, body = self.envelope, self.body
        if envelope is None or self.wind.roof_suction is not None:
            return Patches.joined([])
        laid = [zone for heading in HEADINGS for zone in zones.roof_zones(envelope, heading)]
        lines = [cuts(laid + zones.roof_strips(envelope), axis) for axis in (0, 1)]
        parts = []
        for deck in body.roofs:
            if (light := self._is_light(deck)) is not False:
                patches = roof_patches(body, deck, lines)
                canopy = envelope.is_canopy(patches.place)
                parts.append(patches.where(canopy))
                main = patches.where(~canopy & bool(light))
                fits = envelope.form.fits
                parts.append(with_slopes_of(envelope.form, main, body.frame.axes) if fits else main)
        return Patches.joined(parts)

    def _is_light(self, deck: Deck) -> bool | None:
        """None for bare bays that are floor, except where they stand out as a canopy."""
        frame = self.body.frame
        if self.wind.open and deck.cover is not Cover.SLAB:  # it may be a rack, with no sheeting
            return self.roof_dead is not None or bool(frame.has_role(Role.PURLIN)[deck.spans].any())
        if deck.cover is not Cover.BAYS:
            return is_sheeted(frame, deck, self._liftable)
        if self.roof_dead is None:
            return self.body.looks_like_a_hall or None
        return self.roof_dead < self._liftable or None

    @property
    def is_charted(self) -> bool:
        """Whether it is a prism of the kind that the drag chart is for."""
        outline = self.body.outline
        return not self.wind.width and is_wide(outline) and is_rectangle(outline)

    def proportions(self, heading: Heading) -> dict[str, float]:
        size = self.body.box.size.tolist()
        return {"l1": size[heading.across], "l2": size[heading.axis], "h": self.body.height}

    def stated_drag(self, heading: Heading) -> float | None:
        return (self.wind.drag_y if heading.axis else None) or self.wind.drag

    def drag(self, heading: Heading) -> float | None:
        """None where the walls' own coefficients give the whole force."""
        wind = self.wind
        if (stated := self.stated_drag(heading)) or (self.walls and self.body.is_hall):
            return stated
        if wind.pressure or wind.open:
            return 1.0 if wind.pressure else BARE_DRAG
        if wind.width or not is_wide(self.body.outline):
            return UNCHARTED_DRAG
        charted = drag.drag_coefficient(**self.proportions(heading))
        return charted if self.is_charted else max(charted, UNCHARTED_DRAG)

    def gust(self, heading: Heading) -> Gust:
        towards = heading.in_world(self.body.frame.axes)
        return Gust(self.body, towards, self.site, self.drag(heading) or 0.0, self.wind.width)

    def face(self, heading: Heading) -> float:
        """The greatest dimension of the face that the wind strikes, which sets its class."""
        if self.walls and self.envelope:
            return max(float(self.envelope.box.size[heading.across]), self.body.height)
        return self.gust(heading).face

    def inside(self, heading: Heading) -> Inside | None:
        if self.envelope is None or self.wind.open:
            return None
        return inside(self.wind, heading, zones.wall_table(self.envelope, heading))

    @property
    def has_surfaces(self) -> bool:
        return bool(self.walls or len(self.roof))

    @property
    def eccentricity(self) -> float:
        """Of the drag. Unless it is stated, a building has one if it is taller than it is wide."""
        wind, body = self.wind, self.body
        if not wind.v0 or wind.open or wind.width or not is_wide(body.outline):
            return 0.0
        if wind.eccentricity is not None:
            return wind.eccentricity
        return drag.ECCENTRICITY if not body.is_hall and body.height > body.box.size.min() else 0.0

    def blow(self, tally: Tally, heading: Heading) -> None:
        """The pressure outside, or the drag, and the friction."""
        if self.wind.open:
            self.gust(heading).on_members(tally, self.roof.span)
        elif not self.walls:
            self.gust(heading).on_cladding(tally)
        for patches, net, heights in self._surfaces(heading):
            patches.press(tally, self.site.at(heights, self.face(heading)) * net.outer)
        for void in self.clad_voids:
            if self.wind.v0:
                ce = void.by_zones(self._wall_table(heading), self.body.box, heading)
            else:
                ce = void.by_shares(self.drag(heading) or 0.0, heading)
            void.press(tally, ce, self.site, self.face(heading))
        if force := self.friction(heading):
            heads = self.body.floors[-1] if self.body.floors else self.body.nodes
            push_floor(tally, heads, force * heading.in_world(self.body.frame.axes))

    def blow_inside(self, tally: Tally, heading: Heading, *, lifting: bool) -> None:
        """What one Cpi adds to ``blow``, with the local pressures on purlins and girts."""
        for patches, net, heights in self._surfaces(heading):
            q, q_rails = (self.site.at(heights, face) for face in (self.face(heading), CLADDING))
            frames = q * (net.lifting if lifting else net.pressing)
            rails = q_rails * (net.lifting_rails if lifting else net.pressing_rails)
            patches.press(tally, frames - q * net.outer)
            patches.press_rails_alone(tally, rails - frames)
        for void in self.clad_voids:
            cpi = inside(self.wind, heading, self._wall_table(heading))
            outwards = np.full(2, cpi.greatest if lifting else cpi.least)
            void.press(tally, -outwards, self.site, self.face(heading))

    def friction(self, heading: Heading) -> float:
        wind, envelope = self.wind, self.envelope
        if not wind.v0 or wind.width or not is_wide(self.body.outline):
            return 0.0
        top = np.array(self.body.ground + self.body.height)
        q = float(self.site.at(top, self.face(heading)))
        if not wind.open:
            usual = drag.CORRUGATED if self.has_surfaces else drag.SMOOTH
            cf = (
                (0.0 if self.stated_drag(heading) else usual)
                if wind.friction is None
                else wind.friction
            )
            return cf * q * drag.friction_area(**self.proportions(heading))
        if envelope is None or not len(self.roof):
            return 0.0
        along = envelope.form.kind is Kind.FLAT or heading.axis == envelope.form.ridge_axis
        return along * canopies.FRICTION * q * float(envelope.box.size.prod())

    def _surfaces(self, heading: Heading) -> Iterator[Surface]:
        if (envelope := self.envelope) is None:
            return
        places, cpi = self.roof.place, self.inside(heading)
        ridge = np.full(len(places), envelope.top)
        if cpi is None:
            blocked = self.wind.obstructed
            net = coefficients.on_free_canopy(envelope, places, wind=heading, obstructed=blocked)
            yield Surface(self.roof, net, ridge)
            return
        yield Surface(
            self.roof, coefficients.on_roof(envelope, places, wind=heading, cpi=cpi), ridge
        )
        for facing, wall in self.walls.items():
            net = coefficients.on_wall(
                envelope, facing, wall.place, wind=heading, cpi=cpi, drag=self.drag(heading)
            )
            net = coefficients.with_parapet(net, envelope, facing, wall.place, wind=heading)
            heights = np.maximum(wall.place[:, 2], envelope.top if self.body.is_hall else -np.inf)
            yield Surface(wall, net, heights)
