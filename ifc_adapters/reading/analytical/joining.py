"""Nodes, joints, releases and supports, from the file's relations and from what touches."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
from scipy.spatial import KDTree

from calc_core.arrays import Floats, Vector, vector
from calc_core.framing.frame_questions import simplified
from calc_core.geometry.groups import components, groups
from calc_core.messages import Note, say
from calc_core.model.member import MAJOR, RIGID, TWIST, Joint, Stiffness
from calc_core.model.structure import Support
from ifc_adapters.reading.analytical.bars import Bar, Bars
from ifc_adapters.reading.analytical.connections import Connections, Point
from ifc_adapters.reading.analytical.eccentricity import move_off_nodes
from ifc_adapters.reading.analytical.geometry import TOLERANCE
from ifc_adapters.reading.analytical.links import rest_on
from ifc_adapters.reading.analytical.quantities import Quantities, as_stiffness, turned
from ifc_adapters.reading.analytical.scope import Scope
from ifc_adapters.reading.units import Entity

_UNSTATED_GAP = 0.05  # between a member and its node, beyond which an eccentricity is expected


class Joining:
    """Fills in the bars' joints and ends. Until the last step, joints hold points' indices."""

    def __init__(
        self, scope: Scope, bars: Bars, connections: Connections, quantities: Quantities
    ) -> None:
        self._scope, self._bars, self._quantities = scope, bars, quantities
        self._used = [bar for bar in bars.all if bar.in_use]
        self._in_use = {bar.identity.step_id: bar for bar in self._used}
        self._points = list(connections.points)
        self._point_of = {p.step_id: index for index, p in enumerate(self._points) if p.step_id}
        self.assumptions: list[Note] = []
        self.nodes: list[Vector] = []
        self.supports: list[Support] = []
        self.links: set[int] = set()  # the bars of no length that make one node of two
        self.node_of: dict[int, int] = {}  # by the step id of a connection
        self.loose_supports: list[Vector] = []  # those that hold no curve member
        self._tied: defaultdict[int, list[int]] = defaultdict(list)  # by members of no length
        self._released: set[int] = set()  # the points at which such a member has a release
        move_off_nodes(scope, bars, {p.step_id: p.at for p in self._points})
        for relation in scope.model.by_type("IfcRelConnectsStructuralMember"):
            self._relate(relation)
        for bar in self._used:
            self._close_ends(bar)
            if self._released and any(joint.node in self._released for joint in bar.joints):
                text = say("The release of a link of no length was taken as rigid.")
                bar.guesses.append(simplified("connection", text))
        same = self._merged()
        self._move_joints(same)
        self._join_on_spans(same)
        self._number(self._linked(same))

    def _relate(self, relation: Entity) -> None:
        member, connection = relation.get_argument(4), relation.get_argument(5)
        if member is None or connection is None:
            return
        if (point := self._point_of.get(connection.id())) is None:
            return
        if (bar := self._bar_at(member.id(), self._points[point].at)) is None:
            if member.id() in self._bars.index and member.id() not in self._scope.set_aside:
                self._tied[member.id()].append(point)
                if (
                    relation.get_argument(6) is not None
                    and self._quantities.release(relation.get_argument(6)) != RIGID
                ):
                    self._released.add(point)
            return
        along, off_axis = bar.project(self._points[point].at)
        at = self._station(relation, bar, along)
        if math.hypot(along - at, off_axis) > _UNSTATED_GAP and not _is_eccentric(relation):
            bar.guesses.append(
                simplified(
                    "rigid_link",
                    say("A node of the member lies off it. They were joined by a rigid link."),
                )
            )
        if relation.get_argument(7) is not None:
            bar.guesses.append(
                simplified(
                    "connection", say("The slip or failure of its connection is not analysed.")
                )
            )
        stiffness = self._release(relation, bar)
        if any(abs(joint.at - at) < TOLERANCE and joint.node == point for joint in bar.joints):
            return
        if at in (0.0, bar.length):
            bar.ends[at > 0] = stiffness or bar.ends[at > 0]
        elif stiffness not in (None, RIGID) and not _is_hinge(stiffness):
            bar.guesses.append(
                simplified(
                    "connection",
                    say("A release inside the member's span was taken as rigid or as a hinge."),
                )
            )
        hinged = 0.0 < at < bar.length and stiffness is not None and stiffness[MAJOR] == 0.0
        bar.joints.append(Joint(point, at, hinged))

    def _bar_at(self, step_id: int, point: Vector) -> Bar | None:
        """The member, or the nearest of its parts."""
        ids = self._bars.parts.get(step_id, (step_id,))
        bars = [self._in_use[i] for i in ids if i in self._in_use]
        if len(bars) > 1:
            bars.sort(key=lambda bar: abs(bar.project(point)[0] - bar.length / 2) - bar.length / 2)
        return bars[0] if bars else None

    def _station(self, relation: Entity, bar: Bar, along: float) -> float:
        """Where on the member the connection is made."""
        shift = 0.0
        if _is_eccentric(relation) and (constraint := relation.get_argument(10)) is not None:
            is_stated = constraint.is_a("IfcConnectionPointEccentricity")
            shift = abs((is_stated and constraint.get_argument(2)) or 0.0)
        reach = shift * self._scope.model.units.length + TOLERANCE + bar.tilt
        if along < min(reach, bar.length / 2):
            return 0.0
        return bar.length if along > bar.length - reach else along

    def _release(self, relation: Entity, bar: Bar) -> Stiffness | None:
        if (condition := relation.get_argument(6)) is None:
            return None
        stiffness, axes = self._quantities.release(condition), bar.source_axes
        if stiffness == RIGID:
            return stiffness
        if (system := relation.get_argument(9)) is not None:
            own = self._scope.model.placement(system)[:3, :3].T
            in_world = own @ self._scope.global_axes(bar.identity.step_id)
            # It should be relative to the member, but some exporters give the member's own axes.
            is_global = own[0, 0] < 0.999 and abs(in_world[0] @ axes[0]) > 0.999
            axes = in_world if is_global else own @ axes
        if axes is bar.source_axes and bar.up == vector(axes[2]):
            return stiffness
        if (result := turned(stiffness, axes @ bar.axes().T)) is None:
            bar.guesses.append(
                simplified(
                    "connection", say("A release about skewed axes was taken about the member's.")
                )
            )
        return result or stiffness

    def _move_joints(self, to: Sequence[int] | Mapping[int, int]) -> None:
        for bar in self._used:
            bar.joints = [
                j if to[j.node] == j.node else Joint(to[j.node], j.at, j.hinged) for j in bar.joints
            ]

    def _close_ends(self, bar: Bar) -> None:
        stations = {joint.at for joint in bar.joints}
        for at, point in ((0.0, bar.start), (bar.length, bar.end)):
            if at not in stations:
                bar.joints.append(Joint(len(self._points), at))
                self._points.append(Point(point))
        if bar.ends[0][TWIST] == bar.ends[1][TWIST] == 0.0:  # it would spin: hold one end
            bar.ends[0] = as_stiffness([*bar.ends[0][:3], math.inf, *bar.ends[0][MAJOR:]])

    def _merged(self) -> list[int]:
        """For each point, the one that stands for it.

        Coincident points are one, unless the file keeps them apart and each is supported as it is.
        """
        count, part = len(self._points), self._parts()
        supported = {part[i] for i, point in enumerate(self._points) if point.stiffness}
        related = {j.node for bar in self._used for j in bar.joints if self._points[j.node].step_id}
        places = np.array([point.at for point in self._points]).reshape(-1, 3)
        pairs = KDTree(places).query_pairs(TOLERANCE, output_type="ndarray")
        same, kept_apart = list(range(count)), 0
        for cluster in (g.tolist() for g in groups(components(count, pairs)) if len(g) > 1):
            apart = [i for i in cluster if i in related and part[i] in supported]
            kept_apart += len(apart) > 1
            for index in set(cluster).difference(apart):
                same[index] = (apart or cluster)[0]
        for step_id, tied in self._tied.items():
            if len(tied) > 1 and np.ptp(places[tied], axis=0).max() <= TOLERANCE:
                kept_apart -= len({same[point] for point in tied}) > 1
                joined = {same[point] for point in tied}
                same = [min(joined) if point in joined else point for point in same]
                self.links.add(self._bars.index[step_id])
        if kept_apart > 0:
            text = say(
                "In {count} {count:place|places} the model has separate nodes that coincide. "
                "They were kept apart.",
                count=kept_apart,
            )
            self.assumptions.append(Note(text))
        return same

    def _parts(self) -> list[int]:
        """A label for each point, shared by those that members join."""
        chains = [(bar.joints[0].node, joint.node) for bar in self._used for joint in bar.joints]
        return list(components(len(self._points), np.array(chains, int)).tolist())

    def _linked(self, same: list[int]) -> list[int]:
        """Rest the parts that reach no support on whatever they lie on, layer after layer."""
        places = np.array([point.at for point in self._points]).reshape(-1, 3)
        while True:
            part = self._parts()
            supported = {part[same[i]] for i, point in enumerate(self._points) if point.stiffness}
            loose, held = (
                [bar for bar in self._used if (part[bar.joints[0].node] in supported) is wanted]
                for wanted in (False, True)
            )
            if not (loose and (linked := rest_on(loose, held, places))):
                return same
            same = [linked.get(point, point) for point in same]

    def _join_on_spans(self, same: list[int]) -> None:
        """Join a node to any member that runs through it, as analysis programs do."""
        active = {joint.node for bar in self._used for joint in bar.joints}
        loaded = {target.id() for targets in self._scope.targets.values() for target in targets}
        active.update(
            same[i] for i, p in enumerate(self._points) if p.stiffness or p.step_id in loaded
        )
        candidates = sorted(active)
        places = np.array([self._points[i].at for i in candidates]).reshape(-1, 3)
        added = 0
        for bar_index, place, along in _on_spans(self._used, places):
            bar, point = self._used[bar_index], candidates[place]
            if all(abs(j.at - along) > TOLERANCE and j.node != point for j in bar.joints):
                bar.joints.append(Joint(point, along))
                added += self._points[point].stiffness is None
        if added:
            text = say(
                "{count} {count:node lies on a member|nodes lie on members} that the model "
                "does not relate {count:it to. It was joined to that member|them to. They "
                "were joined to those members}.",
                count=added,
            )
            self.assumptions.append(Note(text))

    def _number(self, same: list[int]) -> None:
        used = sorted({joint.node for bar in self._used for joint in bar.joints})
        number = {point: node for node, point in enumerate(used)}
        self.nodes = [self._points[point].at for point in used]
        self._move_joints(number)
        supports: dict[int, Support] = {}
        for index, point in enumerate(self._points):
            node = number.get(same[index])
            if node is not None and point.step_id:
                self.node_of[point.step_id] = node
            if point.stiffness and node is not None:
                supports[node] = _together(supports.get(node), _support(node, point))
            elif point.stiffness and point.step_id:
                self.loose_supports.append(point.at)
        self.supports = [supports[node] for node in sorted(supports)]


def _is_eccentric(relation: Entity) -> bool:
    return bool(relation.is_a() == "IfcRelConnectsWithEccentricity")


def _is_hinge(stiffness: Stiffness | None) -> bool:
    return stiffness is not None and stiffness[:3] == RIGID[:3] and stiffness[MAJOR] == 0.0


def _on_spans(bars: list[Bar], places: Floats) -> list[tuple[int, int, float]]:
    """(bar, place, distance along it) wherever a place lies inside a bar's span."""
    if not bars:
        return []
    starts, ends = np.array([b.start for b in bars]), np.array([b.end for b in bars])
    lengths = np.linalg.norm(ends - starts, axis=1)
    near = KDTree(places).query_ball_point((starts + ends) / 2, lengths / 2)
    bar = np.repeat(np.arange(len(bars)), [len(found) for found in near])
    place = np.array([index for found in near for index in found], int)
    x, relative = (ends - starts)[bar] / lengths[bar, None], places[place] - starts[bar]
    along = (relative * x).sum(axis=1)
    inside = (along > TOLERANCE) & (along < lengths[bar] - TOLERANCE)
    inside &= np.linalg.norm(np.cross(relative, x), axis=1) < TOLERANCE
    return list(
        zip(bar[inside].tolist(), place[inside].tolist(), along[inside].tolist(), strict=True)
    )


def _support(node: int, point: Point) -> Support:
    assert point.stiffness is not None and point.axes is not None
    if (in_world := turned(point.stiffness, point.axes)) is not None:
        return Support(node, in_world)
    x, y, z = map(vector, point.axes)
    return Support(node, point.stiffness, (x, y, z))


def _together(first: Support | None, second: Support) -> Support:
    """Two supports of one node. Of two in different axes, the one that holds more is kept."""
    if first is None:
        return second
    if first.axes != second.axes:
        return max(first, second, key=lambda support: sum(map(bool, support.stiffness)))
    springs = [a + b for a, b in zip(first.stiffness, second.stiffness, strict=True)]
    return replace(first, stiffness=as_stiffness(springs))
