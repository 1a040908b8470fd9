"""The concrete slab over a span, and how much of its width acts."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from calc_core.arrays import Floats
from calc_core.checks.composite.spans import Span
from calc_core.codes.composite.section import effective_half_width
from calc_core.geometry.panels import PLAN, normal_of, shape_of
from calc_core.geometry.shapes import Shape
from calc_core.model.material import GRAVITY, MaterialKind
from calc_core.model.member import Role
from calc_core.model.structure import Panel, PanelKind, Structure
from calc_core.sections.grades import UNKNOWN_CONCRETE, material_named

_LEVEL = 0.98  # cosine
_PARALLEL = 0.8
_RIBS = 0.1  # m: the most by which a slab may clear the flange
_SEAM = 0.02  # m: panels this near are one slab
_SAME_FLOOR = 0.4  # m, between the tops of beams
_MEASURED_AT = np.array([0.25, 0.5, 0.75])  # of the span
_COVERED = 0.85


@dataclass(frozen=True, slots=True)
class Overhead:
    """The slab that the model has over a span."""

    thickness: float
    width: float  # effective
    fck: float | None  # None if the model does not give its class
    density: float
    weight: float  # per area


class Slabs:
    def __init__(self, structure: Structure) -> None:
        self._members = structure.members
        self._panels = [panel for panel in structure.panels if _is_cast_slab(panel)]
        self._shapes = [shape_of(panel, PLAN) for panel in self._panels]
        self._tree = shapely.STRtree(self._shapes)
        self._unions: dict[tuple[int, ...], Shape] = {}

    @property
    def exist(self) -> bool:
        return bool(self._panels)

    def over(self, span: Span) -> Overhead | None:
        length, axis = span.line.length, shapely.LineString(span.ends[:, :2])
        near = self._tree.query(axis, predicate="dwithin", distance=length / 8).tolist()
        found = tuple(k for k in sorted(near) if _lies_on(self._panels[k], span))
        if found not in self._unions:
            whole = shapely.union_all(
                [self._shapes[k].buffer(_SEAM, join_style="mitre") for k in found]
            )
            self._unions[found] = whole
        slab = self._unions[found]
        if not found or axis.intersection(slab).length < _COVERED * axis.length:
            return None
        panels = [self._panels[k] for k in found]
        classes = [_class_of(panel) for panel in panels]
        return Overhead(
            thickness=min(panel.thickness for panel in panels),
            width=self.width(span, slab),
            fck=min(filter(None, classes)) if all(classes) else None,
            density=min(panel.material.unit_weight for panel in panels) / GRAVITY,
            weight=min(p.weight or p.thickness * p.material.unit_weight for p in panels),
        )

    def width(self, span: Span, slab: Shape | None) -> float:
        """The least effective width over the middle half. With no slab, the last beam ends it.

        ``slab`` reaches a seam beyond its edges.
        """
        start, end = span.ends
        run, length = (end - start)[:2], span.line.length
        across = np.array([-run[1], run[0]]) / np.linalg.norm(run)
        neighbours, widths = self._neighbours(span, across), []
        for point in start[:2] + _MEASURED_AT[:, None] * run:
            width, origin = 0.0, shapely.Point(point)
            for side in (across, -across):
                ray = shapely.LineString([point, point + side * length])
                beam = _first_meeting(origin, ray.intersection(neighbours))
                if slab is None:
                    edge = beam if np.isfinite(beam) else 0.0
                else:
                    edge = max(_first_meeting(origin, ray.difference(slab)) - _SEAM, 0.0)
                width += effective_half_width(span=length, to_next_beam=beam, to_edge=edge)
            widths.append(width)
        return min(widths)

    @cached_property
    def _beams(self) -> tuple[Floats, Floats, Floats]:
        """The index of each beam, its ends as drawn, and the height of its top."""
        beams = [
            (index, np.add([m.start, m.end], m.drawn_aside), m.section.depth / 2)
            for index, m in enumerate(self._members)
            if m.section and m.role is not Role.COLUMN and m.role is not Role.BRACE
        ]
        indices, ends, halves = (np.array(column) for column in zip(*beams, strict=True))
        return indices, ends, ends[:, :, 2].mean(axis=1) + halves

    def _neighbours(self, span: Span, across: Floats) -> Shape:
        """The beams of its floor that run beside it."""
        indices, ends, tops = self._beams
        run = np.diff(ends[:, :, :2], axis=1)[:, 0]
        level = np.abs(tops - span.ends[:, 2].mean() - span.section.depth / 2) < _SAME_FLOOR
        beside = np.abs(run @ across) < np.sqrt(1 - _PARALLEL**2) * np.hypot(*run.T)
        chosen = level & beside & ~np.isin(indices, span.line.members)
        return shapely.MultiLineString(ends[chosen, :, :2].tolist())


def _is_cast_slab(panel: Panel) -> bool:
    concrete = panel.material.kind is MaterialKind.CONCRETE and not panel.material.precast
    level = bool(panel.outline) and normal_of(panel.outline)[2] > _LEVEL
    return panel.kind is PanelKind.SLAB and concrete and level and not panel.stair


def _lies_on(panel: Panel, span: Span) -> bool:
    """On the top flange, or a rib above it. An analysis model may sink it to the axis."""
    middle, half_depth = span.ends.mean(axis=0), span.section.depth / 2
    clear = _height(panel, middle) - panel.thickness / 2 - middle[2] - half_depth
    sunk = 0.0 if span.members[0].body else half_depth + panel.thickness / 2
    return bool(-sunk - _SEAM < clear < _RIBS)


def _height(panel: Panel, point: Floats) -> float:
    """Of its middle surface, over a point."""
    normal, corner = normal_of(panel.outline), np.array(panel.outline[0])
    return float(corner[2] - normal[:2] @ (point - corner)[:2] / normal[2])


def _class_of(panel: Panel) -> float | None:
    material = panel.material
    guessed = material.fck == UNKNOWN_CONCRETE.fck and material_named(material.name) is None
    return None if guessed else material.fck


def _first_meeting(origin: Shape, met: Shape) -> float:
    return np.inf if met.is_empty else float(origin.distance(met))
