"""How a load, or a result, varies along its line: values at distances from the line's start."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from ifc_adapters.reading.analytical.geometry import Geometry
from ifc_adapters.reading.units import Entity

_BELL_SEGMENTS = 16
_BELLS: dict[str, tuple[Callable[[float], float], float]] = {  # a shape over 0 to 1, and its mean
    "SINUS": (lambda t: math.sin(math.pi * t), 2 / math.pi),
    "PARABOLA": (lambda t: 4 * t * (1 - t), 2 / 3),
}


@dataclass(frozen=True, slots=True)
class Sample:
    at: float
    load: Entity
    scale: float = 1.0


def samples(activity: Entity, length: float, geometry: Geometry) -> list[Sample] | None:
    """Between samples a distributed load is linear. None if the distribution cannot be read."""
    load, kind = activity.get_argument(7), activity.is_a()
    if kind == "IfcStructuralLinearActionVarying":
        loads = [load, *activity.SubsequentAppliedLoads]
        return _sorted(_aspect_stations(activity, length, len(loads), geometry), loads)
    shape, loads, locations = _shape(activity), [load], None
    if load.is_a("IfcStructuralLoadConfiguration"):
        loads, locations = list(load.get_argument(1) or ()), load.get_argument(2)
    if len(loads) == 1 and shape in _BELLS:
        return _bell(shape, loads[0], length)
    if locations and (len(loads) > 1 or loads[0].is_a("IfcStructuralLoadSingleForce")):
        return _sorted([location[0] * geometry.scale for location in locations], loads)
    if len(loads) == 1:
        is_single = loads[0].is_a("IfcStructuralLoadSingleForce")
        return None if is_single else [Sample(0.0, loads[0]), Sample(length, loads[0])]
    if shape == "EQUIDISTANT" or len(loads) == 2:
        return _sorted([length * i / (len(loads) - 1) for i in range(len(loads))], loads)
    return None


def is_even(activity: Entity) -> bool:
    """Of one that has a single linear force: whether that is the same all along."""
    return activity.is_a() != "IfcStructuralLinearActionVarying" and _shape(activity) not in _BELLS


def _shape(activity: Entity) -> str:
    has_shape = activity.is_a() in ("IfcStructuralCurveAction", "IfcStructuralCurveReaction")
    return str(activity.get_argument("PredefinedType")) if has_shape else ""


def _sorted(stations: list[float], loads: list[Entity]) -> list[Sample] | None:
    if len(stations) != len(loads) or len({load.is_a() for load in loads}) != 1:
        return None
    return sorted(map(Sample, stations, loads), key=lambda sample: sample.at)


def _bell(shape: str, peak: Entity, length: float) -> list[Sample]:
    """A polygon with the curve's own resultant."""
    curve, mean = _BELLS[shape]
    heights = [curve(i / _BELL_SEGMENTS) for i in range(_BELL_SEGMENTS + 1)]
    scale = mean * _BELL_SEGMENTS / sum(heights)
    return [Sample(length * i / _BELL_SEGMENTS, peak, h * scale) for i, h in enumerate(heights)]


def _aspect_stations(action: Entity, length: float, count: int, geometry: Geometry) -> list[float]:
    """IFC2X3 locates a varying load by points, or by fractions of its curve."""
    aspect = action.VaryingAppliedLoadLocation
    items = [i for r in aspect.ShapeRepresentations for i in r.Items] if aspect else []
    items = [e for i in items for e in (i.Elements if i.is_a("IfcGeometricSet") else (i,))]
    if items and all(item.is_a("IfcPointOnCurve") for item in items):
        parameters = [item.PointParameter for item in items]
        scale = length if max(parameters) <= 1.0 else geometry.scale
        return [parameter * scale for parameter in parameters]
    points = [point for point in map(geometry.point, items) if point]
    if not points:
        return [0.0, length] if count == 2 else []
    if edge := geometry.edge(action):
        return [math.dist(edge.start, point) for point in geometry.placed(action, points)]
    return [point[0] for point in points] if not any(any(p[1:]) for p in points) else []
