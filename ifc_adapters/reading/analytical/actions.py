"""Structural actions as loads on nodes, members and panels, in world axes."""

import math
from itertools import pairwise

import numpy as np

from calc_core.arrays import ZERO, Floats, Vector, vector
from calc_core.messages import say
from calc_core.model.loads import LineLoad, NodeLoad, PanelLoad, PointLoad, ThermalLoad
from ifc_adapters.reading.analytical.distributions import Sample, is_even, samples
from ifc_adapters.reading.analytical.effects import Effect, between, scaled
from ifc_adapters.reading.analytical.geometry import TOLERANCE, Edge
from ifc_adapters.reading.analytical.surfaces import Region
from ifc_adapters.reading.analytical.targets import NEAR, Frame, Target
from ifc_adapters.reading.units import Entity

_PARALLEL = 0.995  # a cosine
_LUMPS = 8  # that stand for a distributed moment, or for a varying line load on a panel


def effect_of(action: Entity, frame: Frame) -> Effect:
    """Of several items that it is related to, it acts on each, or on those under its shape."""
    effect, targets = Effect(), frame.scope.targets.get(action.id(), [])
    if len(targets) > 1 and action.get_argument(6) is not None:
        targets = []
    for target in targets or [None]:
        _Action(action, Target(target, frame), frame, effect).apply()
    return effect


class _Action:
    def __init__(self, entity: Entity, target: Target, frame: Frame, effect: Effect) -> None:
        self._entity, self._target, self._frame, self._effect = entity, target, frame, effect
        self._load = entity.get_argument(7)
        self._is_local = entity.get_argument(8) == "LOCAL_COORDS"

    def apply(self) -> None:
        kind = "" if self._load is None else self._load.is_a()
        if self._target.id in self._frame.scope.set_aside:
            return
        if any(not self._frame.bars.all[index].in_use for index in self._target.bars):
            self._effect.problem = say("its member is not in the analysis")
        elif kind == "IfcStructuralLoad" and self._target.parts:  # no values: it is their weight
            self._effect.weighed += self._target.parts
        elif kind == "IfcStructuralLoadTemperature":
            self._temperature()
        elif kind.startswith("IfcStructuralLoadSingleDisplacement"):
            if any(tuple(self._load)[1:]):
                self._effect.problem = say("imposed displacements are not analysed")
        elif kind.startswith("IfcStructuralLoadSingleForce"):
            self._point()
        elif kind == "IfcStructuralLoadPlanarForce":
            self._planar()
        elif kind == "IfcStructuralLoadLinearForce" and self._is_even_on_one_bar():
            self._on_whole_bar()
        elif kind in ("IfcStructuralLoadLinearForce", "IfcStructuralLoadConfiguration"):
            self._linear()
        else:
            self._effect.problem = say("it has no values")

    def _temperature(self) -> None:
        uniform, *gradients = (value or 0.0 for value in tuple(self._load)[1:])
        change = self._frame.quantities.si(uniform, "IfcThermodynamicTemperatureMeasure")
        self._effect.loads += [ThermalLoad(index, change) for index in self._target.bars if change]
        if any(gradients):
            self._effect.problem = say("temperature gradients are not analysed")
        elif change and not self._target.bars:
            self._effect.problem = say("temperature is analysed on curve members only")

    def _point(self) -> None:
        force, moment = self._frame.quantities.load(self._load)
        if len(self._load) > 7 and any(tuple(self._load)[7:]):
            self._effect.problem = say("warping moments are not analysed")
        if not any(force + moment):
            return
        force, moment = self._in_world(force), self._in_world(moment)
        if (node := self._frame.joining.node_of.get(self._target.id)) is not None:
            self._effect.loads.append(NodeLoad(node, force, moment))
        elif (at := self._position()) is None:
            self._effect.problem = say("it has no position")
        else:
            self._put(at, force, moment)

    def _position(self) -> Vector | None:
        geometry, model = self._frame.geometry, self._frame.scope.model
        if self._target.is_node:
            return geometry.vertex(self._target.entity)
        if at := geometry.vertex(self._entity):
            return at
        placement, item = self._entity.get_argument(5), self._target.entity
        if placement is None or (item is not None and placement == item[5]):
            return None
        at = vector(model.placement(placement)[:3, 3])
        if not any(at):  # a placement that was left as it comes
            return None
        if len(self._target.bars) == 1 and not any(at[1:]) and placement.PlacementRelTo is None:
            line = self._target.line()  # some exporters give the distance along the member as X
            is_along = model.file.schema == "IFC2X3" or self._target.first_bar.project(at)[1] > NEAR
            if line and is_along and 0 <= at[0] <= self._target.first_bar.length + TOLERANCE:
                return _along(line, at[0])
        return at

    def _put(self, at: Vector, force: Vector, moment: Vector) -> None:
        """A point load on whichever of its possible members or panels is there."""
        for index in self._target.carriers():
            bar = self._frame.bars.all[index]
            along, off_axis = bar.project(at)
            station = min(max(along, 0.0), bar.length)
            if math.hypot(along - station, off_axis) <= self._target.reach(bar):
                lever = np.subtract(at, _along(Edge(bar.start, bar.end, True), station))
                if np.abs(lever).max() > TOLERANCE:
                    moment = vector(np.cross(lever, force) + moment)
                self._effect.loads.append(PointLoad(index, station, force, moment))
                return
        self._put_on_panel(force, (at,))
        if any(moment) and not self._effect.problem:
            self._effect.problem = say("moments are not applied to slabs or walls")

    def _put_on_panel(self, intensity: Vector, points: tuple[Vector, ...]) -> None:
        regions = self._frame.surfaces.regions
        for index in self._target.panels or ([] if self._target.bars else range(len(regions))):
            if regions[index].holds(points).all():
                self._effect.loads.append(PanelLoad(index, intensity, points))
                return
        self._effect.problem = say("it does not lie on a member")

    def _planar(self) -> None:
        intensity, _ = self._frame.quantities.load(self._load)
        if self._entity.is_a("IfcStructuralPlanarActionVarying"):
            self._effect.problem = say("its distribution is not understood")
        elif face := self._frame.geometry.face(self._entity):
            intensity = self._per_true_size(self._in_world(intensity), face.axes[2])
            for outline, *holes in Region.of(face).outlines():
                self._put_on_panel(intensity, outline)
                for hole in holes:
                    self._put_on_panel(scaled(intensity, -1.0), hole)
        elif self._target.panels and self._entity.get_argument(6) is None:
            normal = self._frame.surfaces.regions[self._target.panels[0]].axes[2]
            intensity = self._per_true_size(self._in_world(intensity), normal)
            self._effect.loads += [
                PanelLoad(i, intensity) for i in self._target.panels if any(intensity)
            ]
        else:
            self._effect.problem = say("it does not lie on a member")

    def _is_even_on_one_bar(self) -> bool:
        """As most are: a uniform force, with no shape of its own, on the member's true length."""
        if len(self._target.bars) != 1 or self._entity.get_argument(6) is not None:
            return False
        _, moment = self._frame.quantities.load(self._load)
        return is_even(self._entity) and not (any(moment) or self._is_projected())

    def _on_whole_bar(self) -> None:
        self._note_rigid_zones()
        if any(q := self._in_world(self._frame.quantities.load(self._load)[0])):
            length = self._target.first_bar.length
            self._effect.loads.append(LineLoad(self._target.bars[0], 0.0, length, q, q))

    def _note_rigid_zones(self) -> None:
        if self._target.stops_short():
            self._effect.assumption = say(
                "Line loads act between the ends of their members, not on the rigid zones "
                "that reach on to the nodes."
            )

    def _linear(self) -> None:
        frame = self._frame
        line = frame.geometry.edge(self._entity) or self._target.line()
        length = math.dist(line.start, line.end) if line else 0.0
        found = None
        if line and line.straight and length > TOLERANCE:
            found = samples(self._entity, length, frame.geometry)
        kind = found[0].load.is_a() if found else ""
        if line and found and kind.startswith("IfcStructuralLoadSingleForce"):
            for sample in found:
                force, moment = frame.quantities.load(sample.load)
                self._put(_along(line, sample.at), self._in_world(force), self._in_world(moment))
        elif line and found and kind == "IfcStructuralLoadLinearForce" and _has_extent(found):
            if self._entity.get_argument(6) is None:
                self._note_rigid_zones()
            for first, last in pairwise(found):
                if last.at - first.at > 1e-9:
                    self._segment(line, first, last)
        else:
            self._effect.problem = say("its distribution is not understood")

    def _segment(self, line: Edge, first: Sample, last: Sample) -> None:
        ends = (_along(line, first.at), _along(line, last.at))
        q0, m0 = self._intensities(line, first)
        is_uniform = first.load is last.load and first.scale == last.scale
        q1, m1 = (q0, m0) if is_uniform else self._intensities(line, last)
        length = last.at - first.at
        left = self._spread(ends, q0, q1) if any(q0 + q1) else []
        for t0, t1 in left:  # what is on no member's span: on a rigid offset, or on a panel
            pieces = 1 if q0 == q1 else _LUMPS
            for a, b in pairwise(np.linspace(t0, t1, pieces + 1).tolist()):
                mean = between(q0, q1, (a + b) / 2)
                if self._target.bars:
                    self._put(between(*ends, (a + b) / 2), scaled(mean, (b - a) * length), ZERO)
                else:
                    self._put_on_panel(mean, (between(*ends, a), between(*ends, b)))
        for t in ((lump + 0.5) / _LUMPS for lump in range(_LUMPS if any(m0 + m1) else 0)):
            self._put(between(*ends, t), ZERO, scaled(between(m0, m1, t), length / _LUMPS))

    def _spread(self, ends: tuple[Vector, Vector], q0: Vector, q1: Vector) -> list[list[float]]:
        """Put a linear load on the members along it; return the fractions that none took."""
        left, length = [[0.0, 1.0]], math.dist(*ends)
        for index in self._target.carriers():
            bar = self._frame.bars.all[index]
            (s0, off0), (s1, off1) = bar.project(ends[0]), bar.project(ends[1])
            off, is_parallel = max(off0, off1), abs(s1 - s0) > _PARALLEL * length
            if s0 == s1 or not (off <= NEAR or (is_parallel and off <= self._target.reach(bar))):
                continue
            low, high = sorted((-s0 / (s1 - s0), (bar.length - s0) / (s1 - s0)))
            for a, b in ((max(t0, low), min(t1, high)) for t0, t1 in left):
                if (b - a) * length > 1e-9:
                    at = [min(max(s0 + t * (s1 - s0), 0.0), bar.length) for t in (a, b)]
                    q = [between(q0, q1, t) for t in (a, b)]
                    i, j = (0, 1) if s1 > s0 else (1, 0)
                    self._effect.loads.append(LineLoad(index, at[i], at[j], q[i], q[j]))
                    if off > NEAR:
                        self._twist(index, [between(*ends, t) for t in (a, b)], at, q)
            rests = [r for t0, t1 in left for r in ([t0, min(t1, low)], [max(t0, high), t1])]
            left = [rest for rest in rests if (rest[1] - rest[0]) * length > TOLERANCE]
        return left

    def _twist(self, index: int, ends: list[Vector], at: list[float], q: list[Vector]) -> None:
        """The moments of a line load that runs beside its member, as along the member's nodes."""
        bar = self._frame.bars.all[index]
        for t in ((lump + 0.5) / _LUMPS for lump in range(_LUMPS)):
            station = at[0] + t * (at[1] - at[0])
            on_axis = between(bar.start, bar.end, station / bar.length)
            lever = np.subtract(between(ends[0], ends[1], t), on_axis)
            moment = np.cross(lever, between(q[0], q[1], t)) * abs(at[1] - at[0]) / _LUMPS
            if np.abs(moment).max() > 1e-6:
                self._effect.loads.append(PointLoad(index, station, ZERO, vector(moment)))

    def _intensities(self, line: Edge, sample: Sample) -> tuple[Vector, Vector]:
        force, moment = (
            self._in_world(scaled(part, sample.scale))
            for part in self._frame.quantities.load(sample.load)
        )
        if self._is_projected():
            x = np.subtract(line.end, line.start) / math.dist(line.start, line.end)
            force = self._per_true_size(force, x, on_line=True)
        return force, moment

    def _per_true_size(self, intensity: Vector, axis: Floats, *, on_line: bool = False) -> Vector:
        """Each global component of a projected load acts on the size seen along it.

        ``axis`` is the direction of a line, or the normal of a face.
        """
        if not self._is_projected():
            return intensity
        axes = self._frame.scope.global_axes(self._target.id)
        cosines = np.abs(axes @ axis)
        shares = np.sqrt(np.maximum(1 - cosines**2, 0.0)) if on_line else cosines
        unseen = shares < 1e-3  # some exporters call every load projected
        if np.abs((axes @ intensity)[unseen]).max(initial=0.0) > 1e-6:
            self._effect.assumption = say(
                "Projected loads that act along their member were taken on its true length."
            )
        return vector(((axes @ intensity) * np.where(unseen, 1.0, shares)) @ axes)

    def _is_projected(self) -> bool:
        index = self._entity.get_argument_index("ProjectedOrTrue")
        is_stated = not self._is_local and index < len(self._entity)
        return is_stated and self._entity.get_argument(index) == "PROJECTED_LENGTH"

    def _in_world(self, components: Vector) -> Vector:
        if not any(components):
            return ZERO
        if not self._is_local:
            return self._frame.scope.from_global(components, self._target.id)
        if (axes := self._target.local_axes()) is None:
            self._effect.problem = say("its local axes are not known")
            return ZERO
        return vector(np.dot(components, axes))


def _has_extent(found: list[Sample]) -> bool:
    return found[-1].at - found[0].at > 1e-9


def _along(line: Edge, distance: float) -> Vector:
    return between(line.start, line.end, distance / math.dist(line.start, line.end))
