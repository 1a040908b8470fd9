"""Wind on what is drawn outside the face that the frame shows: parapets, tanks, plant and signs.

A clad building shows all that lies under its members. An open one shows its members alone, so
there every wall and body counts. What stands behind another body is sheltered by it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np
import shapely
from shapely.affinity import translate

from calc_core.arrays import Floats, Ints
from calc_core.geometry.frame import Frame
from calc_core.geometry.groups import groups
from calc_core.geometry.shapes import Shape
from calc_core.loading.cases import Cases
from calc_core.loading.tally import Tally
from calc_core.loading.wind.body import CLADDING_REACH, NO_FACE, Skin, outline_of
from calc_core.loading.wind.building import BARE_DRAG, UNCHARTED_DRAG, Building
from calc_core.loading.wind.plan import Heading
from calc_core.messages import Note, say
from calc_core.model.evidence import Sort, Thing
from calc_core.model.member import Identity, Role
from calc_core.model.structure import PanelKind
from calc_core.questions import Answer, Question

_REACH = 1.0  # m in plan from the frame, within which it carries a body
_ON_GROUND = 0.3  # m
_THIN = 0.505  # m in plan: what is thicker, and on the ground, stands by itself
_PANE = 0.008  # m: a railing with less material than this over its face is open bars
_END_ON = 0.1  # the sine of the angle between a member and the wind
_CELLS = 4000
_LEAST_AREA = 0.05  # m²
_CORNERS = np.array(list(product((-1.0, 1.0), repeat=3)))


@dataclass(frozen=True)
class Obstacle:
    identity: Identity
    points: Floats  # the outline of a panel, or the corners of the box round another body
    is_box: bool


def add_projections(cases: Cases, buildings: Sequence[Building], winds: dict[Heading, int]) -> None:
    wind, frame = buildings[0].wind, cases.frame
    if wind.width or wind.projections is False:
        return
    for building, own in zip(buildings, _carried(frame, buildings), strict=True):
        views = {heading: View(building, heading, own) for heading in winds}
        areas = [view.blow(cases.tallies[winds[heading]]) for heading, view in views.items()]
        if not any(areas):
            continue
        caught = [each for view in views.values() for each in view.outstanding]
        names = list(dict.fromkeys(each.identity.label for each in caught))
        text = say(
            "The wind also acts on up to {area:.1f} m² of walls and other bodies outside the "
            "frame, such as {names}",
            area=max(areas),
            names=", ".join(names[:3]),
        )
        cases.assumptions.append(Note(text, "wind.projections"))
        if wind.projections is None:
            spans = np.isin(frame.ends[:, 0], building.body.nodes)
            note = _question().note(say("what is drawn outside the frame is taken to catch wind"))
            cases.doubt(frame.member[spans], note)


def _question() -> Question:
    answers = (
        Answer(say("They catch the wind"), {"wind": {"projections": True}}, taken=True),
        Answer(
            say("They are sheltered, stand by themselves, or are in the stated loads"),
            {"wind": {"projections": False}},
            tried=True,
        ),
    )
    text = say("Do the parapets, tanks, signs and walls outside the frame bring wind to it?")
    return Question(
        "wind_projections", text, answers, spreads=True, exhaustive=True, safe_side=True
    )


def _obstacles(frame: Frame, *, bare: bool) -> Iterator[Obstacle]:
    """On a bare frame, a bearing wall takes its wind as a member, and a roof as a canopy."""
    structure = frame.structure
    members = {member.identity.step_id for member in structure.members}
    for panel in structure.panels:
        wall = panel.kind is PanelKind.WALL and not (bare and panel.identity.step_id in members)
        if wall or (panel.kind is PanelKind.SLAB and not bare):
            yield Obstacle(panel.identity, np.array(panel.outline), is_box=False)
    boxes = {each.identity: (each.centre, np.array(each.half_sides)) for each in structure.weights}
    for thing in filter(_is_solid, structure.evidence.things if structure.evidence else ()):
        boxes[thing.identity] = thing.centre, np.array(thing.axes) * np.array(thing.half)[:, None]
    for identity, (centre, sides) in boxes.items():
        yield Obstacle(identity, centre + _CORNERS @ sides, is_box=True)


def _is_solid(thing: Thing) -> bool:
    if thing.entity == "IfcRailing":
        return thing.volume > _PANE * 4 * max(thing.half) * sorted(thing.half)[1]
    return thing.sort not in (Sort.FIXING, Sort.FOUNDATION)


def _carried(frame: Frame, buildings: Sequence[Building]) -> list[list[Obstacle]]:
    """For each building, the bodies over it or against it that the ground does not hold."""
    found: list[list[Obstacle]] = [[] for _ in buildings]
    plans = [outline_of(frame.nodes[each.body.nodes, :2]) for each in buildings]
    for each in _obstacles(frame, bare=buildings[0].wind.open):
        if each.points[:, 2].min() > buildings[0].site.ground + _ON_GROUND:
            place = outline_of(each.points[:, :2])
        elif not each.is_box or outline_of(each.points[:, :2]).buffer(-_THIN / 2).is_empty:
            place = shapely.Point(each.points[:, :2].mean(axis=0))
        else:
            continue
        gaps = shapely.distance(plans, place)
        if gaps.min() < _REACH:
            found[int(gaps.argmin())].append(each)
    return found


class View:
    """A building and its bodies as one wind sees them: across the wind, up, and along it."""

    def __init__(self, building: Building, heading: Heading, bodies: list[Obstacle]) -> None:
        self._building, self._heading, self._bodies = building, heading, bodies
        self._frame = frame = building.body.frame
        x, y, _ = self._towards = heading.in_world(frame.axes)
        self._axes = np.array([[-y, x, 0.0], [0.0, 0.0, 1.0], [x, y, 0.0]])
        self._spans = np.flatnonzero(np.isin(frame.ends[:, 0], building.body.nodes))

    @cached_property
    def _shown(self) -> Shape:
        """The face that has taken its wind already, and all that is under the ground."""
        ground = self._building.site.ground
        earth = shapely.box(-1e8, ground - 1e3, 1e8, ground)
        frame = self._frame
        tops = (frame.points[self._spans] @ self._axes[:2].T).round(3)
        if self._building.wind.open:
            member = frame.member[self._spans]
            sideways = np.cross(frame.axis[member], self._towards)
            seen = (size := np.linalg.norm(sideways, axis=1)) > _END_ON
            seen &= ~frame.has_role(Role.WALL)[self._spans]
            half = frame.extent(member[seen], sideways[seen] / size[seen, None])
            bars = shapely.buffer(shapely.linestrings(tops[seen]), half, cap_style="flat")
            return shapely.union_all([earth, *bars])
        tops = np.unique(tops[np.ptp(tops[..., 0], axis=1) > 0], axis=0)
        feet = tops * [1, 0] + [0, ground - 1.0]
        under = shapely.convex_hull(shapely.multipoints(np.concatenate([tops, feet], axis=1)))
        return shapely.union_all([earth, *under])

    def _shadow(self, body: Obstacle) -> Shape:
        seen = body.points @ self._axes[:2].T
        return outline_of(seen) if body.is_box else shapely.Polygon(seen).buffer(0)

    @cached_property
    def outstanding(self) -> list[Obstacle]:
        """The bodies that stand out of that face, from windward."""
        if not self._bodies:
            return []
        margin = 0.0 if self._building.wind.open else CLADDING_REACH
        clad = self._shown.buffer(margin, join_style="mitre")
        shapely.prepare(clad)
        shadows = np.array([self._shadow(each) for each in self._bodies])
        out = (shapely.area(shadows) > _LEAST_AREA) & ~shapely.covers(clad, shadows)
        found = [self._bodies[k] for k in np.flatnonzero(out)]
        return sorted(found, key=lambda each: float((each.points @ self._towards).min()))

    def blow(self, tally: Tally) -> float:
        """Returns the area that it acts on."""
        if not self.outstanding:
            return 0.0
        building, wind = self._building, self._building.wind
        shadows = [self._shadow(each) for each in self.outstanding]
        skin = Skin() if wind.open or building.walls else building.gust(self._heading).skin
        clad = [translate(self._shown, side, skin.top) for side in (-skin.side, skin.side)]
        exposed = shapely.union_all(shadows).difference(shapely.union_all([self._shown, *clad]))
        if exposed.area < _LEAST_AREA:
            return 0.0
        cells, areas = _cells(exposed)
        cell, body = shapely.STRtree(shadows).query(shapely.points(cells), "dwithin", 1e-6)
        first = np.full(len(cells), len(shadows) - 1)
        np.minimum.at(first, cell, body)
        usual = 1.0 if wind.pressure else BARE_DRAG if wind.open else UNCHARTED_DRAG
        drag = building.stated_drag(self._heading) or usual
        forces = drag * areas * building.site.at(cells[:, 1], building.face(self._heading))
        for own in groups(first):
            points = self._on_both_faces(self.outstanding[first[own[0]]], cells[own])
            self._carry(tally, points, np.tile(forces[own] / 2, 2))
        return float(exposed.area)

    def _on_both_faces(self, body: Obstacle, cells: Floats) -> Floats:
        across, _, along = (body.points @ self._axes.T).T
        middle = np.polynomial.Polynomial.fit(across, along, 1)
        half = np.abs(along - middle(across)).max()
        faces = [np.c_[cells, middle(cells[:, 0]) + side] for side in (-half, half)]
        return np.asarray(np.concatenate(faces) @ self._axes)

    @cached_property
    def _takers(self) -> Ints:
        """Columns, and the beams and rails that no rigid floor relieves."""
        frame, spans = self._frame, self._spans
        tied = [node for floor in frame.structure.diaphragms for node in floor]
        free = ~np.isin(frame.ends, tied).all(axis=1) & ~frame.has_role(Role.WALL) & ~frame.strip
        takers = spans[(frame.upright | (frame.carrier & free))[spans]]
        return takers if len(takers) else spans

    def _carry(self, tally: Tally, points: Floats, forces: Floats) -> None:
        """Each force goes to the nearest member, and a couple makes up for the height between."""
        frame = self._frame
        span, t = frame.nearest(points, self._takers)
        tally.spread(span, t, forces[:, None] * self._towards)
        places = frame.on_span(span, t)
        moment = float(forces @ (points - places)[:, 2])
        shares = np.full(len(span), 1 / len(span))
        if (down := _couple(places @ self._towards, shares, moment)) is not None:
            tally.spread(span, t, down)
            return
        heads = np.array([each.spans[-1] for each in self._building.body.columns], dtype=int)
        if len(heads):
            span, t = heads, frame.points[heads, :, 2].argmax(axis=1).astype(float)
            shares = np.full(len(span), 1 / len(span))
        if (down := _couple(frame.on_span(span, t) @ self._towards, shares, moment)) is not None:
            tally.spread(span, t, down)
        else:
            moments = moment * shares[:, None] * self._axes[0]
            tally.concentrate(span, t, np.zeros_like(moments), moments)


def _couple(along: Floats, shares: Floats, moment: float) -> Floats | None:
    """Upright forces that make an overturning moment. None if their places are in one row."""
    arms = along - shares @ along
    spread = float(shares @ arms**2)
    if spread < (NO_FACE / 2) ** 2:
        return None
    return np.outer(moment * shares * arms / spread, (0.0, 0.0, -1.0))


def _cells(shape: Shape) -> tuple[Floats, Floats]:
    """Points spread evenly over a shape, and the area of each."""
    left, low, right, high = shape.bounds
    step = np.sqrt((right - left) * (high - low) / _CELLS)
    x, z = (
        a + (np.arange(count) + 0.5) * (b - a) / count
        for a, b in ((left, right), (low, high))
        for count in [int(np.ceil((b - a) / step))]
    )
    cells = np.stack(np.meshgrid(x, z), axis=-1).reshape(-1, 2)
    cells = cells[shapely.intersects_xy(shape, cells)]
    if not len(cells):
        cells = shapely.get_coordinates(shape.representative_point())
    return cells, np.full(len(cells), shape.area / len(cells))
