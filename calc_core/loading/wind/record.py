"""The figures behind the wind, for the results and the report."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from calc_core.codes import nbr6123
from calc_core.loading.wind import coefficients, zones
from calc_core.loading.wind.building import Building
from calc_core.loading.wind.envelope import Envelope
from calc_core.loading.wind.plan import HEADINGS, Box, Heading, Zone
from calc_core.loading.wind.site import CLADDING
from calc_core.model.loads import LoadTable

Row = dict[str, Any]

_UNITS = {
    **dict.fromkeys(("v0", "vk"), "m/s"),
    **dict.fromkeys(("q", "q_rails"), "N/m2"),
    **dict.fromkeys(("size_x", "size_y", "eaves", "height", "z"), "m"),
    **dict.fromkeys(("from_x", "to_x", "from_y", "to_y"), "m"),
    "friction": "N",
}
_PROFILE_ROWS = 10


def wind_table(buildings: Sequence[Building], cases: Mapping[Heading, str]) -> LoadTable:
    """``cases`` names the load case of each direction."""
    wind = buildings[0].wind
    values = {"clause": nbr6123.CLAUSE, "v0": wind.v0, "terrain": wind.terrain}
    values |= {"s1": wind.s1, "s3": wind.s3}
    return LoadTable("wind", values | {"buildings": [_rows(b, cases) for b in buildings]}, _UNITS)


def _rows(building: Building, cases: Mapping[Heading, str]) -> Row:
    envelope = building.envelope if building.has_surfaces else None
    size_x, size_y = (envelope or building.body).box.size.tolist()
    row: Row = {"size_x": size_x, "size_y": size_y, "height": building.body.height}
    if envelope is not None:
        row |= {"height": envelope.top - building.site.ground, "eaves": envelope.eaves}
        row |= {"roof": envelope.form.kind.value, "slope": abs(envelope.form.rise)}
    if building.eccentricity:
        row["eccentricity"] = building.eccentricity
    row["winds"] = [
        {"case": name, **_at_top(building, heading, row["height"])}
        for heading, name in cases.items()
    ]
    if not building.body.is_hall:
        row["profile"] = list(_profile(building, {h.axis: name for h, name in cases.items()}))
    if envelope is not None:
        row["zones"] = [
            {"case": name, "surface": surface, **_zone(zone, envelope.box)}
            for heading, name in cases.items()
            for surface, zone in _zones(building, envelope, heading)
        ]
    return row


def _at(building: Building, heading: Heading, height: float) -> Row:
    site, face, z = building.site, building.face(heading), np.array(building.site.ground + height)
    s2 = float(site.s2(z, face))
    q = float(site.at(z, face))
    return {"size_class": nbr6123.size_class(face), "s2": s2, "vk": site.speed * s2, "q": q}


def _at_top(building: Building, heading: Heading, height: float) -> Row:
    row = {"direction": heading.name, **_at(building, heading, height)}
    row |= {"drag": building.drag(heading), "friction": building.friction(heading) or None}
    if building.has_surfaces:
        z = np.array(building.site.ground + height)
        row["q_rails"] = float(building.site.at(z, CLADDING))
        if cpi := building.inside(heading):
            row |= {"cpi_max": cpi.greatest, "cpi_min": cpi.least}
    return row


def _profile(building: Building, axes: Mapping[int, str]) -> Iterator[Row]:
    body = building.body
    heights = [float(np.median(body.frame.nodes[nodes, 2])) - body.ground for nodes in body.floors]
    shown = [z for z in heights[:: -max(1, len(heights) // _PROFILE_ROWS)] if z > 0]
    for axis in axes:
        for z in shown:
            yield {"direction": "XY"[axis], "z": z, **_at(building, Heading(axis, 1), z)}


def _zones(building: Building, envelope: Envelope, wind: Heading) -> Iterator[tuple[str, Zone]]:
    for facing in HEADINGS if building.walls else ():
        laid = coefficients.wall_zones(envelope, facing, wind, building.drag(wind))
        yield from (("wall", zone) for zone in laid)
        yield from (("wall_local", zone) for zone in zones.wall_strips(envelope, facing, wind))
    if not len(building.roof):
        return
    if building.wind.open:
        yield from _canopy(envelope, wind, obstructed=building.wind.obstructed)
        return
    if envelope.covers(building.roof.place).any():
        yield from (("roof", zone) for zone in zones.roof_zones(envelope, wind))
        yield from (("roof_local", zone) for zone in zones.roof_strips(envelope))
    places = building.roof.place[envelope.is_canopy(building.roof.place)]
    sides = np.argmin([envelope.box.depth_of(places, h.reverse) for h in HEADINGS], axis=0)
    for own in (places[sides == side] for side in np.unique(sides)):
        net = coefficients.against_a_wall(envelope, own, wind)
        yield "canopy_up", Zone("", Box.round(own), float(net.lifting.min()))
        if (down := float(net.pressing.max())) > 0:
            yield "canopy_down", Zone("", Box.round(own), down)


def _canopy(envelope: Envelope, wind: Heading, *, obstructed: bool) -> Iterator[tuple[str, Zone]]:
    """Each half, with the coefficient at its middle."""
    half = float(envelope.box.size[wind.axis]) / 2
    for box in (envelope.box.band(wind, 0, half), envelope.box.band(wind, half, 2 * half)):
        middle = box.middle[None]
        net = coefficients.on_free_canopy(envelope, middle, wind=wind, obstructed=obstructed)
        yield "canopy_up", Zone("", box, float(net.lifting[0]))
        yield "canopy_down", Zone("", box, float(net.pressing[0]))


def _zone(zone: Zone, whole: Box) -> Row:
    """Its extent is from the building's corner."""
    (from_x, from_y), (to_x, to_y) = ((corner - whole.low).tolist() for corner in zone.box)
    extent = {"from_x": from_x, "to_x": to_x, "from_y": from_y, "to_y": to_y}
    return {"zone": zone.name or None, "ce": zone.ce, **extent}
