"""Where each file of a federation lies in the coordinates of the first."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from calc_core.arrays import Floats
from ifc_adapters.reading.model import IfcModel
from ifc_adapters.reading.units import si_factor

_SAMPLE = 200  # elements that tell roughly where a file lies


def into_first(models: Sequence[IfcModel]) -> list[Floats]:
    """A 4×4 matrix for each file.

    One with no map conversion shares the coordinates of the first that has one, or else is drawn
    in map coordinates: whichever brings the two nearer.
    """
    stated = [_to_map(model) for model in models]
    known = [(model, m) for model, m in zip(models, stated, strict=True) if m is not None]
    if not known:
        return [np.eye(4) for _ in models]
    middle, shared = _middle(known[0][0]), known[0][1]

    def nearer(model: IfcModel) -> Floats:
        own = _middle(model)
        on_map = np.linalg.norm(own - shared @ middle) < np.linalg.norm(own - middle)
        return np.eye(4) if on_map else shared

    to_map = [nearer(model) if m is None else m for model, m in zip(models, stated, strict=True)]
    first = to_map[0]
    return [np.eye(4) if (m == first).all() else np.linalg.solve(first, m) for m in to_map]


def _to_map(model: IfcModel) -> Floats | None:
    """A turn and a shift. The projection's scale is left out: it changes no building's size."""
    for conversion in model.by_type("IfcMapConversion"):
        unit = getattr(conversion.TargetCRS, "MapUnit", None)
        return _matrix(conversion.get_info(), si_factor(unit) if unit else None, model)
    for owner in model.by_type("IfcProject", "IfcSite"):  # IFC2X3's way
        for name, values in model.properties(owner).items():
            if name.lower() == "epset_mapconversion":
                return _matrix({k: getattr(v, "raw", v) for k, v in values.items()}, None, model)
    return None


def _matrix(values: Mapping[str, Any], map_unit: float | None, model: IfcModel) -> Floats:
    def number(name: str) -> float:
        return float(value) if isinstance(value := values.get(name), int | float) else 0.0

    if map_unit is None:  # a scale far from 1 converts the file's unit into the map's
        scale = number("Scale") or 1.0
        map_unit = model.units.length / (1.0 if 0.9 < scale < 1.1 else scale)
    angle = np.arctan2(number("XAxisOrdinate"), number("XAxisAbscissa"))
    matrix = np.eye(4)
    matrix[:2, :2] = [[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]]
    matrix[:3, 3] = [number(n) * map_unit for n in ("Eastings", "Northings", "OrthogonalHeight")]
    return matrix


def _middle(model: IfcModel) -> Floats:
    places = [model.placement(each)[:, 3] for each in model.by_type("IfcElement")[:_SAMPLE]]
    return np.asarray(np.median(places, axis=0)) if places else np.eye(4)[3]
